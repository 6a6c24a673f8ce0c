cliqued_library(results PUBLIC cliqued::graph cliqued::stats
                PRIVATE absl::flat_hash_map fmt::fmt nlohmann_json::nlohmann_json simdjson::simdjson)
cliqued_units(cliqued_results figures)
# Reading and writing a document is quick however it is compiled.
set_source_files_properties(json/result_json.cc PROPERTIES COMPILE_OPTIONS -Og
                            SKIP_UNITY_BUILD_INCLUSION ON)
