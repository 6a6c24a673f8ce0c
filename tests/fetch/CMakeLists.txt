cliqued_test(fetch LIBRARIES cliqued::fetch cliqued::cliqued cliqued::server cliqued::test_support absl::flat_hash_set
             absl::strings fmt::fmt ZLIB::ZLIB)
target_compile_definitions(fetch_test PRIVATE CLIQUED_PLUGINS="${PROJECT_BINARY_DIR}/plugins"
                           CLIQUED_BUILD="${PROJECT_BINARY_DIR}" CLIQUED_CMAKE="${CMAKE_COMMAND}"
                           CLIQUED_C_COMPILER="${CMAKE_C_COMPILER}")
add_dependencies(fetch_test cliqued)
