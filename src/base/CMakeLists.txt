cliqued_library(base PRIVATE fmt::fmt spdlog::spdlog Threads::Threads)
target_compile_definitions(cliqued_base PRIVATE CLIQUED_VERSION="${PROJECT_VERSION}")
