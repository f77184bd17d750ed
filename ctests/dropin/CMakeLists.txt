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
add_test(NAME dropin/forwarding
  COMMAND ${CMAKE_COMMAND} -E env LD_PRELOAD=${TEXSHIM_LIBRARY} $<TARGET_FILE:dropin-forwarding>)
add_test(NAME dropin/pyopengl COMMAND ${standalone} /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/pyopengl.py)
add_test(NAME dropin/tools COMMAND ${standalone} --display ${CMAKE_CURRENT_SOURCE_DIR}/tools.sh)
add_test(NAME dropin/exports COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh ${built}/texshim-gl)
