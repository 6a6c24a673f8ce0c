add_executable(cliqued_manual completion.cc main.cc man.cc markdown.cc)
target_link_libraries(cliqued_manual PRIVATE absl::strings cliqued::cli)
target_compile_options(cliqued_manual PRIVATE -O0)
cliqued_compile_options(cliqued_manual)

function(install_page page destination name)
  add_custom_command(TARGET cliqued_manual POST_BUILD COMMAND cliqued_manual ${page} > ${page}
                     BYPRODUCTS ${page})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${page} DESTINATION ${destination} RENAME ${name})
endfunction()

install_page(cliqued.1 ${CMAKE_INSTALL_MANDIR}/man1 cliqued.1)
install_page(cliqued.toml.5 ${CMAKE_INSTALL_MANDIR}/man5 cliqued.toml.5)
install_page(cliqued.bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions cliqued)
