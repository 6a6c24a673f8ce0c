find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)

# Commands and keys register themselves, so a static library would drop them as unused.
add_library(cliqued_cli OBJECT)
add_library(cliqued::cli ALIAS cliqued_cli)
cliqued_sources(cliqued_cli manual/)
cliqued_units(cliqued_cli settings)
target_include_directories(cliqued_cli INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_compile_options(cliqued_cli PRIVATE -Og)
target_compile_definitions(cliqued_cli PUBLIC CLIQUED_VERSION="${PROJECT_VERSION}"
                           CLIQUED_DESCRIPTION="${PROJECT_DESCRIPTION}")
target_link_libraries(cliqued_cli
  PUBLIC cliqued::cliqued fmt::fmt Threads::Threads
  PRIVATE absl::strings absl::flat_hash_map Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json
          PkgConfig::systemd simdjson::simdjson tomlplusplus::tomlplusplus)

add_executable(cliqued main.cc)
target_link_libraries(cliqued PRIVATE cliqued::cli)
set_target_properties(cliqued PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
cliqued_compile_options(cliqued)

add_subdirectory(manual)
