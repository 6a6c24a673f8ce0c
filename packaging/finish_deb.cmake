# cpack runs this on the staged files, to leave them as Debian's policy asks.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(COPY_FILE ${CPACK_CLIQUED_CHANGELOG} ${share}/doc/cliqued/changelog)
file(GLOB pages ${share}/man/*/*)
execute_process(COMMAND gzip -9n ${pages} ${share}/doc/cliqued/changelog COMMAND_ERROR_IS_FATAL ANY)
# Whatever the umask of the build or of the checkout was.
execute_process(COMMAND chmod -R u+w,go=u,go-w ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
