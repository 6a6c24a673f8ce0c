cliqued_library(report COLD PUBLIC cliqued::results PRIVATE fmt::fmt nlohmann_json::nlohmann_json
                simdjson::simdjson)

# Pages need no internet: their sources and Chart.js are compiled in.
find_file(CLIQUED_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED
          DOC "Chart.js 3, from the package libjs-chart.js")

function(read_sources variable)
  set(text "")
  foreach(path IN LISTS ARGN)
    file(READ ${path} part)
    string(APPEND text "${part}")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

read_sources(page_layout web/page.html)
read_sources(page_style web/page.css)
read_sources(page_script web/text.js web/widgets.js web/charts.js web/findings.js web/cliques.js
             web/crawl.js web/accuracy.js web/main.js)
read_sources(chart_library ${CLIQUED_CHART_JS})
configure_file(web_sources.h.in web_sources.h @ONLY)
target_include_directories(cliqued_report SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
