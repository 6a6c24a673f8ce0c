file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_library(cliqued_test_support STATIC ${sources})
add_library(cliqued::test_support ALIAS cliqued_test_support)
target_include_directories(cliqued_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(cliqued_test_support PRIVATE CLIQUED_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           CLIQUED_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(cliqued_test_support PUBLIC nlohmann_json::nlohmann_json)
target_compile_options(cliqued_test_support PRIVATE -O0)
cliqued_compile_options(cliqued_test_support)
