set(header ${PROJECT_SOURCE_DIR}/include/texshim.h)
add_custom_command(OUTPUT commands.c
  COMMAND awk -f ${CMAKE_CURRENT_SOURCE_DIR}/commands.awk ${header} > commands.c
  DEPENDS commands.awk ${header} VERBATIM)

add_executable(fuzz-seeded seeded.c target.c input.c fingerprint.c commands.c)
target_include_directories(fuzz-seeded PRIVATE .)
target_compile_definitions(fuzz-seeded PRIVATE _GNU_SOURCE)
target_link_libraries(fuzz-seeded PRIVATE texshim::texshim)
add_test(NAME fuzz/seeded COMMAND fuzz-seeded)

add_executable(fuzz-glsl-seeded glsl_seeded.c glsl.c)
target_compile_definitions(fuzz-glsl-seeded PRIVATE _GNU_SOURCE)
target_link_libraries(fuzz-glsl-seeded PRIVATE texshim::texshim)
add_test(NAME fuzz/glsl-seeded COMMAND fuzz-glsl-seeded)
