# llvmpipe held to smaller devices.
add_executable(imitation imitation.c)
target_compile_options(imitation PRIVATE -O0 -g)
target_link_libraries(imitation stage)

# imitating(DEVICE "case..." [variable=value...])
function(imitating device names)
  separate_arguments(names)
  foreach(name IN LISTS names)
    add_test(NAME imitation/${name}
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/../layer/run ${TEXSHIM_LIBRARY} $<TARGET_FILE:imitation> ${name})
    set_tests_properties(imitation/${name} PROPERTIES LABELS mesa ENVIRONMENT "TEXSHIM_IMITATE=${device};${ARGN}")
  endforeach()
endfunction()

set(phone ${CMAKE_CURRENT_SOURCE_DIR}/phone.profile)
imitating(${phone} "limits extensions_and_formats filters render_targets debug_output desktop_program proxies")
imitating(${phone} memory TEXSHIM_MEMORY=1M)
imitating(${CMAKE_CURRENT_SOURCE_DIR}/old-phone.profile es2_rules)
imitating(3.3 newer_commands)

foreach(name IN ITEMS differences_are_told_once idle_settings_are_told_once needs_no_listener standalone)
  add_test(NAME imitation/${name}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/remarks.sh ${name} ${TEXSHIM_COMMAND} $<TARGET_FILE:imitation> ${TEXSHIM_LIBRARY})
endforeach()
