set(check $<TARGET_FILE:texshim-check>)
set(mesa --known ${CMAKE_CURRENT_SOURCE_DIR}/../mesa-22.3.known)

# conformance(NAME [LABEL label] [ENVIRONMENT variable=value...] COMMAND command...)
function(conformance name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" LABEL "ENVIRONMENT;COMMAND")
  string(REPLACE " " "-" name "conformance/${name}")
  add_test(NAME ${name} COMMAND ${arg_COMMAND})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${arg_ENVIRONMENT}" LABELS "${arg_LABEL}")
endfunction()

foreach(profile IN ITEMS 2.1 3.0 3.1 "3.2 core" "3.3 core" "3.3 compat" "4.0 core" "4.1 core" "4.2 core" "4.3 core"
                "4.4 core" "4.5 core" "4.6 core" "4.6 compat" "es 1.1" "es 2.0" "es 3.0" "es 3.1" "es 3.2")
  conformance("texshim/${profile}" COMMAND ${check} --profile ${profile})
endforeach()
foreach(profile IN ITEMS 2.1 "3.3 core" "4.6 compat" "es 1.1" "es 2.0" "es 3.0")
  conformance("texshim/${profile}/all extensions" ENVIRONMENT TEXSHIM_EXTENSIONS=all
    COMMAND ${check} --profile ${profile})
  conformance("texshim/${profile}/minimum limits" ENVIRONMENT TEXSHIM_LIMITS=minimum
    COMMAND ${check} --profile ${profile})
endforeach()
foreach(profile IN ITEMS "es 1.1" "es 2.0")
  conformance("texshim/${profile}/no extensions" ENVIRONMENT TEXSHIM_EXTENSIONS=none
    COMMAND ${check} --profile ${profile})
endforeach()

foreach(profile IN ITEMS "4.5 core" "4.5 compat" "es 1.1" "es 3.2")
  conformance("texshim-egl/${profile}" COMMAND ${check} --gl egl --library ${TEXSHIM_LIBRARY} --profile ${profile})
  conformance("mesa/${profile}" LABEL mesa COMMAND ${check} --gl egl ${mesa} --profile ${profile})
  conformance("layer/${profile}" LABEL mesa COMMAND ${with_texshim} ${check} --gl egl ${mesa} --profile ${profile})
endforeach()

# The same suite under each memory checker.
get_target_property(sources texshim-check SOURCES)
add_executable(check-asan ${sources})
target_include_directories(check-asan PRIVATE ../harness)
target_compile_definitions(check-asan PRIVATE ${definitions})
target_compile_options(check-asan PRIVATE -fsanitize=address)
target_link_options(check-asan PRIVATE -fsanitize=address)
target_link_libraries(check-asan PRIVATE gl_context m)
foreach(profile IN ITEMS "4.6 compat" "es 3.2")
  set(options --library ${TEXSHIM_LIBRARY} --profile ${profile} --timeout 600)
  conformance("asan/${profile}" COMMAND check-asan ${options})
  conformance("valgrind/${profile}" LABEL slow COMMAND ${valgrind_command} ${check} ${options})
endforeach()

conformance(texshim-glx LABEL x11 COMMAND xvfb-run -a ${check} --gl glx --library ${TEXSHIM_LIBRARY})
conformance(mesa-glx LABEL mesa COMMAND xvfb-run -a ${check} --gl glx ${mesa})

# The first test proves that the layer advertises storage: a run in which every check is skipped fails.
# The driver runs a list unseen, so the layer cannot refuse a glTexImage* in it; docs/layer.md says so.
function(old_driver profile)
  set(environment ENVIRONMENT ${ARGN})
  set(command COMMAND ${with_texshim} ${check} --gl egl ${mesa} --profile ${profile}
    --exclude display_lists/cannot_redefine_storage)
  conformance("old driver/${profile}/has storage" LABEL mesa ${environment} ${command} storage/full_chain)
  conformance("old driver/${profile}" LABEL mesa ${environment} ${command})
endfunction()
old_driver(2.1 MESA_GL_VERSION_OVERRIDE=2.1 MESA_EXTENSION_MAX_YEAR=2010)
old_driver("3.3 core" MESA_GL_VERSION_OVERRIDE=3.3 MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_storage)
old_driver("es 2.0" MESA_GLES_VERSION_OVERRIDE=2.0)

add_library(broken_gl MODULE broken_gl.c)
target_link_libraries(broken_gl PRIVATE gl_context)
add_test(NAME conformance/runner
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/runner.sh ${check} $<TARGET_FILE:broken_gl> ${TEXSHIM_LIBRARY})
