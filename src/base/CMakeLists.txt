cliqued_library(base PRIVATE fmt::fmt spdlog::spdlog Threads::Threads)
