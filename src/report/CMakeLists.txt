cliqued_library(report COLD PUBLIC cliqued::results PRIVATE fmt::fmt nlohmann_json::nlohmann_json
                simdjson::simdjson)

# Pages need no internet: their sources are compiled in.
foreach(kind html css js)
  file(READ web/page.${kind} page_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS web/page.${kind})
endforeach()
configure_file(web_sources.h.in web_sources.h @ONLY)
target_include_directories(cliqued_report SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
