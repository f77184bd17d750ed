add_executable(page-gallery gallery.c ../cli/stage.c)
target_include_directories(page-gallery PRIVATE ../cli ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(page-gallery PRIVATE WITH_EGL)
target_compile_options(page-gallery PRIVATE -O0 -g)
target_link_libraries(page-gallery PRIVATE EGL OpenGL)

add_test(NAME page/browser COMMAND /usr/bin/python3 -B -m unittest WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(page/browser PROPERTIES TIMEOUT 300 ENVIRONMENT
  "PAGE_COMMAND=${TEXSHIM_COMMAND};PAGE_VIEWER=$<TARGET_FILE:example-viewer>;PAGE_GALLERY=$<TARGET_FILE:page-gallery>")

set(viewer_test ${CMAKE_CURRENT_SOURCE_DIR}/viewer.sh mistakes ${TEXSHIM_COMMAND} $<TARGET_FILE:example-viewer>)
add_test(NAME example/viewer-layer COMMAND ${viewer_test})
add_test(NAME example/viewer-standalone COMMAND ${viewer_test} --standalone)
