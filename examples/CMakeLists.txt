add_executable(example-storage storage.c)
target_link_libraries(example-storage PRIVATE texshim::texshim)
add_test(NAME example/storage COMMAND example-storage)
add_subdirectory(gtest)
