# What the plugins that come with cliqued share. Each has its own copy linked in.
add_library(cliqued_plugin_kit STATIC json.cc json_repair.cc kit.cc)
set_target_properties(cliqued_plugin_kit PROPERTIES POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden)
target_include_directories(cliqued_plugin_kit PUBLIC ${PROJECT_SOURCE_DIR}/include ..)
target_link_libraries(cliqued_plugin_kit PRIVATE cliqued::text simdjson::simdjson)
target_include_directories(cliqued_plugin_kit PRIVATE ${PROJECT_SOURCE_DIR}/src)
cliqued_compile_options(cliqued_plugin_kit)
