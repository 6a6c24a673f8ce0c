# scripts/fuzz builds these. In any other build they are known only so that the linter sees them.

# cliqued_fuzzer(NAME libraries...)
# Makes NAME_fuzzer of NAME.cc, which may include the private headers under src.
function(cliqued_fuzzer name)
  add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${name}.cc)
  target_include_directories(${name}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/src
                             ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  cliqued_compile_options(${name}_fuzzer)
  set_target_properties(${name}_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

foreach(name IN ITEMS egonets graph survey table)
  cliqued_fuzzer(${name} cliqued::formats)
endforeach()
foreach(name IN ITEMS command_line request settings shards)
  cliqued_fuzzer(${name} cliqued::cli)
endforeach()
cliqued_fuzzer(crawl_record cliqued::crawl cliqued::simulate cliqued::store)
cliqued_fuzzer(folder cliqued::store)
cliqued_fuzzer(names cliqued::fetch cliqued::formats absl::flat_hash_set)
cliqued_fuzzer(records cliqued::simulate cliqued::fetch cliqued::store absl::flat_hash_set)
cliqued_fuzzer(reply cliqued::fetch absl::flat_hash_set)
add_dependencies(reply_fuzzer bluesky_plugin github_plugin http_plugin mastodon_plugin)
cliqued_fuzzer(result cliqued::server simdjson::simdjson)
cliqued_fuzzer(state cliqued::simulate)
target_sources(state_fuzzer PRIVATE ../crawl/fixtures.cc)
