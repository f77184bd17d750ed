# texshim as a program's whole GL. The programs are built against the system's libraries, and know nothing of texshim.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(dropin_sdl REQUIRED IMPORTED_TARGET sdl2)
get_filename_component(built ${TEXSHIM_LIBRARY} DIRECTORY)
set(standalone ${CMAKE_CURRENT_SOURCE_DIR}/without-driver ${built}/texshim-gl)

function(add_program name)
  add_executable(dropin-${name} ${name}.c)
  target_include_directories(dropin-${name} PRIVATE ../library ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(dropin-${name} PRIVATE Threads::Threads ${ARGN})
  add_dependencies(dropin-${name} texshim_cargo)
endfunction()

foreach(name IN ITEMS egl inert attributes forwarding)
  add_program(${name} EGL GL)
endforeach()
add_program(glx EGL GL X11)
add_program(glfw GL glfw)
add_program(sdl GL PkgConfig::dropin_sdl)

foreach(name IN ITEMS egl inert attributes)
  add_test(NAME dropin/${name} COMMAND ${standalone} $<TARGET_FILE:dropin-${name}>)
endforeach()
foreach(name IN ITEMS glx glfw sdl)
  add_test(NAME dropin/${name} COMMAND ${standalone} --display $<TARGET_FILE:dropin-${name}>)
endforeach()
# The expected values hold on a real driver too.
add_test(NAME dropin/attributes/llvmpipe COMMAND dropin-attributes)
add_test(NAME dropin/forwarding COMMAND ${with_texshim} $<TARGET_FILE:dropin-forwarding>)
add_test(NAME dropin/pyopengl COMMAND ${standalone} /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/pyopengl.py)
add_test(NAME dropin/tools COMMAND ${standalone} --display ${CMAKE_CURRENT_SOURCE_DIR}/tools.sh)
add_test(NAME dropin/exports COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh ${built}/texshim-gl)

# The rules of EGL and GLX. Mesa confirms the values of those that it has.
set(on_mesa ${CMAKE_COMMAND} -E env ON_MESA=1 LIBGL_ALWAYS_SOFTWARE=1)
set(server_with_glx xvfb-run --auto-servernum "--server-args=-screen 0 640x480x24 -noreset")
foreach(name IN ITEMS egl_rules egl_images egl_pbuffer_textures)
  add_program(${name} EGL GL)
  add_test(NAME dropin/${name} COMMAND ${standalone} $<TARGET_FILE:dropin-${name}>)
endforeach()
foreach(name IN ITEMS glx_rules pixmaps x_hazards)
  add_program(${name} EGL GL X11)
  add_test(NAME dropin/${name} COMMAND ${standalone} --display $<TARGET_FILE:dropin-${name}>)
endforeach()
foreach(name IN ITEMS egl_rules egl_images)
  add_test(NAME dropin/${name}/llvmpipe COMMAND ${on_mesa} $<TARGET_FILE:dropin-${name}>)
endforeach()
foreach(name IN ITEMS glx_rules pixmaps)
  add_test(NAME dropin/${name}/llvmpipe COMMAND ${server_with_glx} ${on_mesa} $<TARGET_FILE:dropin-${name}>)
endforeach()
# A server that has GLX has many more visuals.
add_test(NAME dropin/glx_rules/many-visuals
  COMMAND ${server_with_glx} env LD_LIBRARY_PATH=${built}/texshim-gl $<TARGET_FILE:dropin-glx_rules>)

set(piglit ${PROJECT_SOURCE_DIR}/ctests/piglit)
add_test(NAME piglit.window-system
  COMMAND ${server_with_glx} ${piglit}/run standalone ${built} ${piglit}/window-system.txt)
set_tests_properties(piglit.window-system PROPERTIES LABELS "piglit;slow" TIMEOUT 600)
