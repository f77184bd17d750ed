add_executable(example-storage storage.c)
target_link_libraries(example-storage PRIVATE texshim::texshim)
add_test(NAME example/storage COMMAND example-storage)
add_subdirectory(gtest)

# The README's program.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../README.md)
file(READ ../README.md readme)
string(REGEX MATCH "```c\n([^`]*)```" match "${readme}")
file(CONFIGURE OUTPUT readme.c CONTENT "${CMAKE_MATCH_1}" @ONLY)
add_executable(example-readme ${CMAKE_CURRENT_BINARY_DIR}/readme.c)
target_link_libraries(example-readme PRIVATE texshim::texshim)
add_test(NAME example/readme COMMAND example-readme)

# Unoptimised, so that every caller is on the stack.
add_executable(example-viewer viewer.c)
target_compile_options(example-viewer PRIVATE -O0 -g)
target_link_libraries(example-viewer PRIVATE EGL OpenGL)
