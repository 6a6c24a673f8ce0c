find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)

# Commands and keys register themselves, so a static library would drop them as unused.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
add_library(cliqued_cli OBJECT ${sources})
add_library(cliqued::cli ALIAS cliqued_cli)
target_include_directories(cliqued_cli PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(cliqued_cli PUBLIC CLIQUED_VERSION="${PROJECT_VERSION}"
                           CLIQUED_DESCRIPTION="${PROJECT_DESCRIPTION}")
target_link_libraries(cliqued_cli
  PUBLIC cliqued::cliqued fmt::fmt spdlog::spdlog Threads::Threads
  PRIVATE absl::strings absl::flat_hash_map Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json
          PkgConfig::systemd tomlplusplus::tomlplusplus)
cliqued_compile_options(cliqued_cli)
# Nothing here is hot, and optimising it would take much of the build's time.
file(GLOB cold_sources CONFIGURE_DEPENDS framework/*.cc keys/*.cc)
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS -O0)

add_executable(cliqued main.cc)
target_link_libraries(cliqued PRIVATE cliqued::cli)
set_target_properties(cliqued PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
cliqued_compile_options(cliqued)
