cliqued_library(cliques PUBLIC cliqued::graph PRIVATE Boost::headers Threads::Threads)
# Only functions local to a file pass over-aligned values, so GCC's note on their ABI is noise.
target_compile_options(cliqued_cliques PRIVATE -Wno-psabi)
