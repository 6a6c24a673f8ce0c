find_package(ZLIB REQUIRED)

cliqued_test(formats LIBRARIES cliqued::formats cliqued::test_support ZLIB::ZLIB)
