set(consume ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh)
if(TEXSHIM_INSTALL)
  add_test(NAME package/installed COMMAND ${consume} installed ${PROJECT_BINARY_DIR})
endif()

# These build the Rust code again.
add_test(NAME package/archive COMMAND ${consume} archive)
add_test(NAME package/fetched COMMAND ${consume} fetched)
set_tests_properties(package/archive package/fetched PROPERTIES LABELS "slow;rebuild" TIMEOUT 3600 RUN_SERIAL ON)
