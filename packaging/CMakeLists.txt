# What `cmake --install` and `cpack` deliver, besides the libraries, plugins and manual pages,
# which are installed where they are made.

install(TARGETS cliqued)
install(PROGRAMS ../scripts/cliqued-slurm TYPE BIN)
install(FILES cliqued-slurm.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ../include/cliqued TYPE INCLUDE COMPONENT headers)
install(DIRECTORY ../config/ DESTINATION ${CMAKE_INSTALL_DATADIR}/cliqued)
install(DIRECTORY ../docs ../examples TYPE DOC)
install(FILES ../README.md ../CHANGELOG.md TYPE DOC OPTIONAL)
# The docs link to these two folders by their places in the source tree.
function(install_doc_link name folder)
  file(RELATIVE_PATH target ${CMAKE_INSTALL_FULL_DOCDIR} ${folder})
  file(CREATE_LINK ${target} ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} TYPE DOC)
endfunction()
install_doc_link(config ${CMAKE_INSTALL_FULL_DATADIR}/cliqued)
install_doc_link(include ${CMAKE_INSTALL_FULL_INCLUDEDIR})
install(FILES ../systemd/cliqued@.service DESTINATION lib/systemd/system)
install(FILES ../systemd/cliqued.sysusers DESTINATION lib/sysusers.d RENAME cliqued.conf)

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/cliqued)
write_basic_package_version_file(cliqued-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT cliqued NAMESPACE cliqued:: FILE cliqued-targets.cmake DESTINATION ${package_dir})
install(FILES cliqued-config.cmake ../cmake/dependencies.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/cliqued-config-version.cmake
        DESTINATION ${package_dir})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cliqued project" CACHE STRING "The .deb's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
string(CONCAT CPACK_PACKAGE_DESCRIPTION
    "A daemon that walks a network through its API and estimates the cliques by\n"
    "size and composition, with confidence intervals. Includes the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS ca-certificates)
# Only programs that link the library need the packages that built it.
file(STRINGS ../scripts/packages.txt build_lines REGEX "^build ")
string(REGEX MATCHALL "[^ ;]+-dev" development_packages "${build_lines}")
list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA debian/*)
string(TIMESTAMP changelog_date "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(changelog.in changelog @ONLY)
set(CPACK_CLIQUED_CHANGELOG ${CMAKE_CURRENT_BINARY_DIR}/changelog)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/finish_deb.cmake)
include(CPack)
