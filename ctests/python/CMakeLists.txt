# package/archive runs the same tests on the release's wheel.
cmake_path(GET TEXSHIM_LIBRARY PARENT_PATH built)
add_test(NAME python/checkout COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run
  --config-settings cmake.define.TEXSHIM_PREBUILT_DIR=${built} ${PROJECT_SOURCE_DIR})
set_tests_properties(python/checkout PROPERTIES LABELS slow TIMEOUT 900)
