find_package(ZLIB REQUIRED)

cliqued_test(formats LIBRARIES cliqued::formats cliqued::test_support ZLIB::ZLIB)

# Debian's Python is the one that has the modules of scripts/packages.txt.
add_dependencies(formats_test cliqued)
add_test(NAME Formats.OtherTools COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/other_tools.py)
set_tests_properties(Formats.OtherTools PROPERTIES TIMEOUT 600
                     ENVIRONMENT "CLIQUED=$<TARGET_FILE:cliqued>")
