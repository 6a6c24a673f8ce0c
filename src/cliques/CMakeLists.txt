cliqued_library(cliques PUBLIC cliqued::graph PRIVATE Boost::headers Threads::Threads)
# Only functions local to a file pass over-aligned values, so GCC's note on their ABI is noise.
target_compile_options(cliqued_cliques PRIVATE -Wno-psabi)
# Each kernel compiles the same templates for other instructions.
set_source_files_properties(kernel/avx2.cc kernel/avx512.cc kernel/portable.cc
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
