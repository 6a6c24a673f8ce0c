# Built here too, so that the compiler and the linter keep it in step with the library.
add_executable(count_cliques outside_project/main.cc)
target_link_libraries(count_cliques PRIVATE cliqued::cliqued)
cliqued_compile_options(count_cliques)
