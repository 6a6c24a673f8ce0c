cliqued_library(formats PUBLIC cliqued::graph
                PRIVATE absl::flat_hash_map fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                        simdjson::simdjson)
