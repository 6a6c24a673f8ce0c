find_package(tomlplusplus REQUIRED)

cliqued_program_part(settings
  PUBLIC cliqued::cliqued fmt::fmt
  PRIVATE absl::strings tomlplusplus::tomlplusplus)
