find_file(GLCOREARB GL/glcorearb.h REQUIRED)
set(headers ${PROJECT_SOURCE_DIR}/include/texshim.h ${GLCOREARB} ${CMAKE_CURRENT_SOURCE_DIR}/legacy.h)
foreach(part IN ITEMS callers driver)
  add_custom_command(OUTPUT gl_${part}.c
    COMMAND awk -v write=${part} -f ${CMAKE_CURRENT_SOURCE_DIR}/commands.awk ${headers} > gl_${part}.c
    DEPENDS commands.awk ${headers} VERBATIM)
endforeach()
include_directories(. ${PROJECT_SOURCE_DIR}/include)
add_compile_definitions(_GNU_SOURCE)

add_library(fuzz-driver SHARED driver.c gl_driver.c)
target_link_libraries(fuzz-driver PRIVATE ${CMAKE_DL_LIBS})
add_library(fuzz-steps STATIC seeded.c steps.c input.c fingerprint.c gl_callers.c)
foreach(subject IN ITEMS calls egl layer)
  add_executable(fuzz-${subject} ${subject}.c)
  target_link_libraries(fuzz-${subject} PRIVATE fuzz-steps texshim::texshim pthread)
endforeach()
target_link_libraries(fuzz-layer PRIVATE fuzz-driver)

set(listened ${CMAKE_CURRENT_SOURCE_DIR}/listened)
add_test(NAME fuzz/calls COMMAND fuzz-calls)
add_test(NAME fuzz/egl COMMAND ${listened} $<TARGET_FILE:fuzz-egl> 1 200)
add_test(NAME fuzz/layer COMMAND fuzz-layer 1 100)
add_test(NAME fuzz/layer-listened COMMAND ${listened} $<TARGET_FILE:fuzz-layer> 2 100)
add_test(NAME fuzz/layer-supplying COMMAND env TEXSHIM_STORAGE=on ${listened} $<TARGET_FILE:fuzz-layer> 3 100)

add_executable(fuzz-glsl glsl_seeded.c glsl.c)
target_link_libraries(fuzz-glsl PRIVATE texshim::texshim)
add_test(NAME fuzz/glsl COMMAND fuzz-glsl)

add_executable(fuzz-finds finds.c)
target_link_libraries(fuzz-finds PRIVATE texshim::texshim fuzz-driver)
add_test(NAME fuzz/finds COMMAND ${listened} $<TARGET_FILE:fuzz-finds>)
set_tests_properties(fuzz/calls fuzz/egl fuzz/layer fuzz/layer-listened fuzz/layer-supplying PROPERTIES TIMEOUT 300)
