cliqued_library(fetch PUBLIC cliqued::graph
                PRIVATE CURL::libcurl absl::flat_hash_map absl::flat_hash_set absl::time
                        fmt::fmt spdlog::spdlog Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(cliqued_fetch PRIVATE CLIQUED_PLUGIN_DIR="${CLIQUED_PLUGIN_DIR}"
                           CLIQUED_PREFIX="${CMAKE_INSTALL_PREFIX}")
