# However texshim comes into a process, and whatever other GLs and interposers are there.
if(NOT TARGET layer_expect)
  return() # layer/packages fails, and says what is missing.
endif()
enable_language(CXX)
add_compile_definitions(_GNU_SOURCE)
include_directories(../layer)
get_filename_component(built ${TEXSHIM_LIBRARY} DIRECTORY)
set(without_driver ${PROJECT_SOURCE_DIR}/ctests/dropin/without-driver)
set(standalone ${without_driver} ${built}/texshim-gl)
set(preload ${PROJECT_SOURCE_DIR}/ctests/layer/run)
set(layered ${preload} ${TEXSHIM_LIBRARY})

function(loading_target kind name source)
  if(kind STREQUAL PROGRAM)
    add_executable(loading_${name} ${source})
  else()
    add_library(loading_${name} ${kind} ${source})
  endif()
  target_link_libraries(loading_${name} PRIVATE layer_expect ${CMAKE_DL_LIBS} pthread ${ARGN})
  add_dependencies(loading_${name} texshim_cargo)
endfunction()

# loading_cases(GROUP PROGRAM "case..." command that runs it...)
function(loading_cases group program names)
  separate_arguments(names)
  foreach(name IN LISTS names)
    add_test(NAME loading/${group}/${name} COMMAND ${ARGN} $<TARGET_FILE:loading_${program}> ${name})
    set_tests_properties(loading/${group}/${name} PROPERTIES LABELS mesa TIMEOUT 120)
    if("xvfb-run" IN_LIST ARGN OR "--display" IN_LIST ARGN)
      set_tests_properties(loading/${group}/${name} PROPERTIES RESOURCE_LOCK xvfb)
    endif()
  endforeach()
endfunction()

# Other GLs

foreach(vendor IN ITEMS shipped versioned)
  loading_target(SHARED ${vendor} toy_gl.c)
  target_compile_definitions(loading_${vendor} PRIVATE VENDOR="${vendor}")
  set_target_properties(loading_${vendor} PROPERTIES OUTPUT_NAME GLESv2 LIBRARY_OUTPUT_DIRECTORY ${vendor})
endforeach()
set_target_properties(loading_versioned PROPERTIES SOVERSION 2)
loading_target(MODULE lazy_plugin plugin.c loading_shipped -Wl,-z,lazy)
loading_target(MODULE sealed_plugin plugin.c loading_shipped -Wl,-z,now,-z,relro,--hash-style=sysv)
loading_target(MODULE versioned_plugin plugin.c loading_versioned)
set_source_files_properties(plugin.c PROPERTIES COMPILE_OPTIONS -O2)

loading_target(PROGRAM other_gls other_gls.c)
loading_target(PROGRAM probes probes.c)
foreach(library IN ITEMS shipped versioned lazy_plugin sealed_plugin versioned_plugin)
  string(TOUPPER ${library} macro)
  foreach(program IN ITEMS other_gls probes)
    target_compile_definitions(loading_${program} PRIVATE ${macro}="$<TARGET_FILE:loading_${library}>")
    add_dependencies(loading_${program} loading_${library})
  endforeach()
endforeach()
loading_cases(other-gls other_gls "plugin_with_a_shipped_gl plugins_beside_the_driver shipped_gl_opened_first \
two_vendors_with_a_context_each first_vendor_used_is_the_driver" ${layered})

loading_target(PROGRAM osmesa osmesa.c OSMesa)
target_compile_definitions(loading_osmesa PRIVATE GL_GLEXT_PROTOTYPES)
loading_cases(osmesa osmesa "call_before_the_context address_used_again shared beside_libglvnd"
  env MESA_GL_VERSION_OVERRIDE=2.1 MESA_EXTENSION_MAX_YEAR=2010 ${layered})
# The linker may leave libOSMesa out, since texshim exports its names.
loading_target(PROGRAM osmesa_linked osmesa.c texshim::texshim)
target_compile_definitions(loading_osmesa_linked PRIVATE GL_GLEXT_PROTOTYPES)
loading_cases(osmesa-linked osmesa_linked shared env MESA_GL_VERSION_OVERRIDE=2.1 MESA_EXTENSION_MAX_YEAR=2010)

# A guest, or the program's GL

loading_cases(preloaded probes "window_systems_are_absent_until_opened gl_function_is_taken_for_a_whole_gl \
implicit_context_stays context_of_a_shipped_gl_gets_the_calls weak_symbols_reach_the_system opened_by_its_own_name"
  ${layered})
loading_cases(preloaded probes unwatched_calls_go_straight_to_the_driver ${with_texshim})
loading_cases(preloaded probes weak_symbols_fail_without_a_driver ${without_driver} /nonexistent ${layered})
loading_cases(preloaded-with-links probes "weak_symbols_reach_the_links opened_as_the_gl osmesa_is_absent"
  ${standalone} ${layered})
loading_cases(standalone probes "opened_as_the_gl opened_as_the_global_gl opened_by_its_own_name" ${standalone})

loading_target(SHARED needs_gl indirect.c GL X11)
target_compile_definitions(loading_needs_gl PRIVATE LIBRARY)
loading_target(PROGRAM indirect indirect.c loading_needs_gl)
loading_cases(standalone indirect after_libc ${standalone} --display)

add_test(NAME loading/standalone/hidden
  COMMAND ${standalone} ${CMAKE_CURRENT_SOURCE_DIR}/hidden $<TARGET_FILE:loading_needs_gl>)
set_tests_properties(loading/standalone/hidden PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME loading/standalone/find_library
  COMMAND ${standalone} /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/find_library.py)

# Other interposers

loading_target(SHARED stub stub.c EGL)
loading_target(SHARED overlay overlay.c)
loading_target(PROGRAM interposed interposed.c EGL GL)
add_dependencies(loading_interposed loading_stub loading_overlay)
find_file(APITRACE_EGL egltrace.so
  PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE} /usr/lib64 /usr/lib PATH_SUFFIXES apitrace/wrappers)
set(stub $<TARGET_FILE:loading_stub>)
set(overlay $<TARGET_FILE:loading_overlay>)

foreach(order IN ITEMS before after)
  foreach(other IN ITEMS stub overlay APITRACE_EGL)
    set(with_${other} ${preload} ${TEXSHIM_LIBRARY}:${${other}})
    if(order STREQUAL before)
      set(with_${other} ${preload} ${${other}}:${TEXSHIM_LIBRARY})
    endif()
  endforeach()
  loading_cases(stub-${order} interposed "stub every_route" ${with_stub})
  loading_cases(stub-${order}-unwatched interposed stub env TEXSHIM_LOG=off ${with_stub})
  loading_cases(overlay-${order} interposed overlay ${with_overlay})
  loading_cases(apitrace-${order} interposed every_route ${CMAKE_CURRENT_SOURCE_DIR}/traced 3 ${with_APITRACE_EGL})
endforeach()

# What the driver's EGL and GLX leave behind

loading_target(PROGRAM egl_error egl_error.c EGL)
loading_cases(egl-error egl_error "survives_a_call_without_a_context survives_a_first_call ends_with_the_next_egl_call"
  ${layered})

loading_target(SHARED slow_driver slow_driver.c)
loading_target(PROGRAM leaving leaving.cpp loading_slow_driver EGL GL X11)
loading_cases(leaving leaving "handler_throws handler_jumps cancelled" xvfb-run -a ${layered})
