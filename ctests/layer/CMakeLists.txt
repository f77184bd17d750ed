# texshim preloaded over llvmpipe. These need glad and the development packages below; without one, a test that fails
# says which.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(LAYER QUIET egl gl opengl glesv2 osmesa x11 glfw3 sdl2 epoxy glew)
endif()
find_program(GLAD glad)
if(NOT LAYER_FOUND OR NOT GLAD)
  add_test(NAME layer/packages COMMAND sh -c "pkg-config --print-errors egl gl opengl glesv2 osmesa x11 glfw3 sdl2 epoxy glew;
    echo 'install these and glad, then configure again'; false")
  set_tests_properties(layer/packages PROPERTIES LABELS mesa)
  return()
endif()

add_compile_definitions(_GNU_SOURCE)
include_directories(.)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_library(layer_expect SHARED expect.c)
link_libraries(layer_expect ${CMAKE_DL_LIBS} pthread)

function(program name source)
  add_executable(layer_${name} ${source})
  target_link_libraries(layer_${name} ${ARGN})
endfunction()

set(new_driver "")
set(gl21_driver MESA_GL_VERSION_OVERRIDE=2.1 MESA_EXTENSION_MAX_YEAR=2010)
set(gl33_driver MESA_GL_VERSION_OVERRIDE=3.3COMPAT MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_storage)
set(es2_driver MESA_GLES_VERSION_OVERRIDE=2.0)
set(es30_driver MESA_GLES_VERSION_OVERRIDE=3.0)
set(forced_driver TEXSHIM_STORAGE=on)

# preloaded(NAME PROGRAM [X11] [SPY] [ON driver...] [WITH argument...] [ENVIRONMENT variable=value...] [THROUGH script])
function(preloaded name program)
  cmake_parse_arguments(PARSE_ARGV 2 arg "X11;SPY" THROUGH "ON;WITH;ENVIRONMENT")
  set(preload ${TEXSHIM_LIBRARY})
  if(arg_SPY)
    string(APPEND preload :$<TARGET_FILE:layer_spy>)
  endif()
  set(command ${CMAKE_CURRENT_SOURCE_DIR}/run ${preload} ${arg_THROUGH} $<TARGET_FILE:layer_${program}> ${arg_WITH})
  if(arg_X11)
    list(PREPEND command xvfb-run -a "--server-args=-screen 0 640x480x24 -noreset")
  endif()
  if(NOT arg_ON)
    set(arg_ON new)
  endif()
  foreach(driver IN LISTS arg_ON)
    add_test(NAME layer/${name}/${driver} COMMAND ${command})
    set_tests_properties(layer/${name}/${driver} PROPERTIES
      ENVIRONMENT "${${driver}_driver};${arg_ENVIRONMENT}" LABELS mesa TIMEOUT 120)
    if(arg_X11)
      set_tests_properties(layer/${name}/${driver} PROPERTIES RESOURCE_LOCK xvfb)
    endif()
  endforeach()
endfunction()

# cases(PROGRAM "case..." [option of preloaded...])
function(cases program names)
  separate_arguments(names)
  foreach(name IN LISTS names)
    preloaded(${program}/${name} ${program} WITH ${name} ${ARGN})
  endforeach()
endfunction()

# Reaching the program

program(libGL direct.c EGL GL)
program(libOpenGL direct.c EGL OpenGL)
program(libGLESv2 direct.c EGL GLESv2)
target_compile_definitions(layer_libGLESv2 PRIVATE API=EGL_OPENGL_ES_API)
preloaded(linked/libGL libGL ON new gl21)
preloaded(linked/libOpenGL libOpenGL ON new gl21)
preloaded(linked/libGLESv2 libGLESv2 ON new es2)

program(osmesa osmesa.c OSMesa)
preloaded(linked/libOSMesa osmesa ON new gl21)

program(opened opened.c gl_context)
function(opened platform library profile source lookup)
  preloaded(opened/${platform}/${library}/${source}/${lookup} opened
    WITH ${platform} ${library} ${profile} ${source} ${lookup} ${ARGN})
endfunction()
opened(egl libEGL.so.1 2.1 libEGL.so.1 eglGetProcAddress ON new gl21)
opened(egl libEGL.so.1 2.1 libOpenGL.so.0 dlsym ON new gl21)
opened(egl libEGL.so.1 2.1 libGL.so.1 glXGetProcAddressARB ON new gl21)
opened(egl libEGL.so es2.0 libGLESv2.so dlsym ON new es2)
opened(glx libGLX.so.0 2.1 libGLX.so.0 glXGetProcAddress X11)
opened(glx libGL.so.1 2.1 libGL.so.1 dlsym X11 ON gl21)
opened(none - - libGL.so.1 dlsym)
opened(none - - libGL.so.1 glXGetProcAddressARB)
opened(none - - libEGL.so.1 eglGetProcAddress)

add_custom_command(OUTPUT include/glad/gl.h
  COMMAND ${GLAD} --quiet --reproducible --api gl:compatibility=2.1 --extensions GL_ARB_texture_storage
          --out-path . c --loader --header-only)
program(glfw toolkits/glfw.c glfw)
program(glew toolkits/glfw.c glfw GLEW GL)
program(epoxy toolkits/glfw.c glfw epoxy)
program(glad "toolkits/glfw.c;include/glad/gl.h" glfw)
program(sdl toolkits/sdl.c SDL2)
target_include_directories(layer_glad SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_include_directories(layer_sdl SYSTEM PRIVATE ${LAYER_INCLUDE_DIRS})
foreach(toolkit IN ITEMS glfw glew epoxy glad sdl)
  string(TOUPPER WITH_${toolkit} definition)
  target_compile_definitions(layer_${toolkit} PRIVATE ${definition})
  cases(${toolkit} "glx egl" X11 ON new gl21)
endforeach()

program(contexts contexts.c EGL GL)
cases(contexts "shared errors_stay_with_their_context destroyed none_current implicit_then_driver threads" ON gl21)

# Watching and supplying

add_library(layer_spy SHARED spy.c)
program(watch watch.c EGL GL)
cases(watch "explains warnings" ON new gl21)
cases(watch "explains_es" ON new es30)
cases(watch "explains_with_the_drivers_state explained_under_another_code keeps_the_drivers_errors \
leaves_state_and_debug_output_alone state_that_it_does_not_see")
foreach(driver IN ITEMS new gl21)
  add_test(NAME layer/report/${driver}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/report ${TEXSHIM_COMMAND} $<TARGET_FILE:layer_watch>)
  set_tests_properties(layer/report/${driver} PROPERTIES ENVIRONMENT "${${driver}_driver}" LABELS mesa)
endforeach()

program(supply supply.c layer_spy EGL GL X11)
cases(supply "every_form named_query_errors" SPY ON gl21 gl33 forced)
cases(supply "partial_chain range_restored_by_attribute_stack out_of_memory_half_way errors_merge_in_order \
display_lists egl_image egl_bind_tex_image no_direct_state_access" SPY ON gl21)
cases(supply "advertised" SPY ON gl33 forced)
cases(supply "glx_bind_tex_image" SPY X11 ON gl21)
cases(supply "es2" SPY ON es2 forced)
cases(supply "left_to_the_driver driver_calls_back" SPY)
cases(supply "only_multisample" SPY
  ENVIRONMENT MESA_GL_VERSION_OVERRIDE=2.1 MESA_EXTENSION_MAX_YEAR=2011)
cases(supply "switched_off" SPY ON gl21 ENVIRONMENT TEXSHIM_STORAGE=off)
foreach(name IN ITEMS every_form partial_chain out_of_memory_half_way errors_merge_in_order es2)
  preloaded(supply/${name}/log-off supply SPY ON forced WITH ${name} ENVIRONMENT TEXSHIM_LOG=off)
endforeach()

cases(supply "es1" SPY)

program(guest guest.c layer_spy EGL GL)
cases(guest "every_error_is_told several_flags texture_deleted_elsewhere_stays_bound egl_keeps_its_error \
cancelled_thread" SPY ON new forced)
cases(guest "lost_context" SPY ON forced)
cases(guest "etc1_on_a_strict_driver" SPY ON es2)

enable_language(CXX)
program(callbacks callbacks.cpp EGL GL)
preloaded(callbacks callbacks ON new forced)
add_test(NAME layer/callbacks/standalone COMMAND ${TEXSHIM_COMMAND} run --standalone -- $<TARGET_FILE:layer_callbacks>)

# What breaks interposers

foreach(name IN ITEMS hidden hidden_too)
  add_library(layer_${name} SHARED pitfalls/plugin.c)
  target_compile_definitions(layer_${name} PRIVATE HIDDEN)
  set_target_properties(layer_${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY hidden)
endforeach()
add_library(layer_plugin MODULE pitfalls/plugin.c)
target_link_libraries(layer_plugin -Wl,--no-as-needed layer_hidden)
# A tail call would make the program the caller.
target_compile_options(layer_plugin PRIVATE -fno-optimize-sibling-calls)

program(linker pitfalls/linker.c)
program(variables pitfalls/variables.c gl_context)
foreach(name IN ITEMS linker variables)
  target_compile_definitions(layer_${name} PRIVATE PLUGIN="$<TARGET_FILE:layer_plugin>")
  add_dependencies(layer_${name} layer_plugin layer_hidden_too)
endforeach()
set_target_properties(layer_variables PROPERTIES ENABLE_EXPORTS ON)
cases(linker "caller_decides_the_scope runpath either_version_of_dlsym dlerror_is_the_programs \
other_libraries_keep_their_names")
preloaded(variables variables ON new forced)

add_library(layer_early SHARED pitfalls/early.c)
target_link_libraries(layer_early EGL GL)
program(process pitfalls/process.c layer_early EGL GL)
cases(process "constructor_and_exit_handler thread_destructor children" ON new gl21)

program(sanitized direct.c EGL GL -fsanitize=address)
target_compile_options(layer_sanitized PRIVATE -fsanitize=address)
# Mesa leaks.
preloaded(address-sanitizer sanitized ON new gl21 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

set(second_copy THROUGH ${CMAKE_CURRENT_SOURCE_DIR}/second-copy)
preloaded(second-copy/linked libGL ${second_copy} ON new gl21)
preloaded(second-copy/opened opened ${second_copy} WITH egl libEGL.so.1 2.1 libOpenGL.so.0 dlsym)
preloaded(second-copy/no-driver opened ${second_copy} WITH none - - libGL.so.1 dlsym)
