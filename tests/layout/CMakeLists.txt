add_test(NAME Layout COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/layout.py ${CLIQUED_FOLDERS})
