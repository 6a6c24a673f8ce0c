# scripts/fuzz builds these. In any other build they are known only so that the linter sees them.

set(src ${PROJECT_SOURCE_DIR}/src)

# cliqued_fuzzer(NAME [SOURCES files...] LIBRARIES libraries...)
# Makes NAME_fuzzer. SOURCES are the few files that it needs of a library too large to instrument.
function(cliqued_fuzzer name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${name}.cc)
  target_include_directories(${name}_fuzzer PRIVATE ${src}/fetch ${src}/cli)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARG_LIBRARIES})
  cliqued_compile_options(${name}_fuzzer)
  if(NOT CLIQUED_SANITIZE MATCHES fuzzer)
    return()
  endif()
  list(TRANSFORM ARG_SOURCES PREPEND ${src}/)
  target_sources(${name}_fuzzer PRIVATE ${ARG_SOURCES})
  target_compile_options(${name}_fuzzer PRIVATE -ffunction-sections)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer -Wl,--gc-sections,-z,start-stop-gc)
  set_target_properties(${name}_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

foreach(name IN ITEMS egonets graph survey table)
  cliqued_fuzzer(${name} LIBRARIES cliqued::formats)
endforeach()

cliqued_fuzzer(records
  SOURCES crawl/turn.cc fetch/notes.cc fetch/paged_list.cc store/records.cc
  LIBRARIES cliqued::graph absl::flat_hash_set fmt::fmt)

cliqued_fuzzer(reply
  SOURCES fetch/names_file.cc fetch/plugin_host.cc fetch/plugin_library.cc fetch/rate_headers.cc
          fetch/url.cc
  LIBRARIES cliqued::graph absl::flat_hash_set absl::time CURL::libcurl fmt::fmt ${CMAKE_DL_LIBS})
target_compile_definitions(reply_fuzzer PRIVATE
                           $<TARGET_PROPERTY:cliqued_fetch,COMPILE_DEFINITIONS>)
add_dependencies(reply_fuzzer bluesky_plugin github_plugin http_plugin mastodon_plugin)

cliqued_fuzzer(request SOURCES httpd/request.cc LIBRARIES cliqued::graph)

cliqued_fuzzer(result
  SOURCES report/parse.cc
  LIBRARIES cliqued::graph fmt::fmt simdjson::simdjson)

find_package(tomlplusplus REQUIRED)
file(GLOB key_sources CONFIGURE_DEPENDS RELATIVE ${src} ${src}/cli/keys/*.cc)
cliqued_fuzzer(settings
  SOURCES cli/framework/key.cc cli/framework/log.cc cli/framework/settings.cc
          cli/framework/settings_toml.cc cli/framework/suggest.cc cli/framework/values.cc
          ${key_sources}
  LIBRARIES cliqued::formats absl::strings spdlog::spdlog tomlplusplus::tomlplusplus)
