# Shaders and programs: cases whose values hold on llvmpipe too, limits, and piglit's shaders beside llvmpipe.
find_package(Threads REQUIRED)
get_filename_component(built ${TEXSHIM_LIBRARY} DIRECTORY)

file(GLOB sources CONFIGURE_DEPENDS differential/*.c)
add_executable(programs-differential ${sources})
target_compile_definitions(programs-differential PRIVATE _GNU_SOURCE TEXSHIM_BUILT_LIBRARY="${TEXSHIM_LIBRARY}"
  PIGLIT_FOLDER="/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/piglit")
target_link_libraries(programs-differential PRIVATE gl_context m)
add_dependencies(programs-differential texshim_cargo)
add_test(NAME programs/differential COMMAND programs-differential)
set_tests_properties(programs/differential PROPERTIES LABELS "mesa;piglit")
