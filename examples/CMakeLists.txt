add_executable(example-storage storage.c)
target_link_libraries(example-storage PRIVATE texshim::texshim)
add_test(NAME example/storage COMMAND example-storage)
add_subdirectory(gtest)

# Unoptimised, so that every caller is on the stack.
add_executable(example-viewer viewer.c)
target_compile_options(example-viewer PRIVATE -O0 -g)
target_link_libraries(example-viewer PRIVATE EGL OpenGL)
