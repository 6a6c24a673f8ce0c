add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
get_directory_property(examples DIRECTORY ${PROJECT_SOURCE_DIR}/examples BUILDSYSTEM_TARGETS)
foreach(example IN LISTS examples)
  target_compile_options(${example} PRIVATE -O0)
  cliqued_compile_options(${example})
endforeach()

# It takes every object of the library, used or not.
add_library(shared_object MODULE shared_object.cc)
get_target_property(parts cliqued::cliqued INTERFACE_LINK_LIBRARIES)
list(FILTER parts INCLUDE REGEX "^cliqued")
foreach(part IN LISTS parts)
  target_sources(shared_object PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()
target_link_libraries(shared_object PRIVATE cliqued::cliqued)
cliqued_compile_options(shared_object)

cliqued_test(install SOURCES examples_test.cc LIBRARIES cliqued::test_support ${CMAKE_DL_LIBS})
target_compile_definitions(install_test PRIVATE
    CLIQUED_EXAMPLES="${CMAKE_CURRENT_BINARY_DIR}/examples"
    CLIQUED_HTTP_PLUGIN="$<TARGET_FILE:http_plugin>"
    CLIQUED_SHARED_OBJECT="$<TARGET_FILE:shared_object>")
add_dependencies(install_test cliqued shared_object ${examples})

foreach(way add_subdirectory FetchContent)
  add_test(NAME Subproject.${way}
           COMMAND ${CMAKE_COMMAND} --fresh -S ${CMAKE_CURRENT_SOURCE_DIR}/parent_project -B ${way}
                   -G ${CMAKE_GENERATOR} -DWAY=${way} -DCLIQUED_SOURCE=${PROJECT_SOURCE_DIR})
endforeach()
