cliqued_library(stats PUBLIC cliqued::base PRIVATE Boost::headers fmt::fmt)
# Optimising Boost's special functions takes as long as the rest of this folder.
set_source_files_properties(student.cc PROPERTIES COMPILE_OPTIONS -Og SKIP_UNITY_BUILD_INCLUSION ON)
