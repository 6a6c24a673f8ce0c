cliqued_library(fetch COLD PUBLIC cliqued::results
                PRIVATE CURL::libcurl absl::flat_hash_map absl::flat_hash_set absl::strings
                        absl::time fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(cliqued_fetch PRIVATE CLIQUED_PLUGIN_DIR="${CLIQUED_PLUGIN_DIR}"
                           CLIQUED_PREFIX="${CMAKE_INSTALL_PREFIX}")
