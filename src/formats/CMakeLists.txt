find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

cliqued_library(formats
  PUBLIC cliqued::graph
  PRIVATE absl::flat_hash_map fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml simdjson::simdjson ZLIB::ZLIB
          ${UTF8PROC_LIBRARY})
