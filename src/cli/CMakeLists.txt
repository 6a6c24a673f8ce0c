find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)

cliqued_program_part(cli
  PUBLIC cliqued::settings Threads::Threads
  PRIVATE absl::strings absl::flat_hash_map Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json
          PkgConfig::systemd)
target_sources(cliqued_cli INTERFACE $<TARGET_OBJECTS:cliqued_settings>)

add_executable(cliqued main.cc)
target_link_libraries(cliqued PRIVATE cliqued::cli)
set_target_properties(cliqued PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
cliqued_compile_options(cliqued)
