# Seeded tests: texshim beside llvmpipe, and round trips on texshim alone.
# They share the conformance suite's format table and its way of printing calls.
set(check ../check/harness)
file(GLOB sources CONFIGURE_DEPENDS *.c harness/*.c model/*.c steps/*.c)
add_executable(differential ${sources} ${check}/calls.c ${check}/formats.c ${check}/needs.c)
target_include_directories(differential PRIVATE . harness model steps ${check})
target_compile_definitions(differential PRIVATE TEXSHIM_BUILT_LIBRARY="${TEXSHIM_LIBRARY}")
target_link_libraries(differential PRIVATE gl_context m)
add_dependencies(differential texshim_cargo)

function(differential test profile)
  string(REPLACE " " "-" name differential/${test}/${profile})
  add_test(NAME ${name} COMMAND differential ${test} --profile ${profile} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS mesa)
endfunction()

foreach(profile IN ITEMS "4.5 core" "4.5 compat" "es 3.2")
  foreach(test IN ITEMS sweep conversions sequences acceptance)
    differential(${test} ${profile})
  endforeach()
endforeach()
foreach(profile IN ITEMS "4.5 core" "4.5 compat")
  string(REPLACE " " "-" suffix ${profile})
  add_test(NAME property/round-trips/${suffix} COMMAND differential round-trips --profile ${profile})
endforeach()

# The older versions share most of their code with those, so they get fewer cases.
foreach(profile IN ITEMS 2.1 "3.3 core" "es 2.0" "es 3.0" "es 3.1")
  differential(acceptance ${profile})
  differential(conversions ${profile} --count 40)
  differential(sequences ${profile} --count 60)
  # Mesa's ES 2.0 has no storage.
  if(NOT profile STREQUAL "es 2.0")
    differential(sweep ${profile} --count 10000)
  endif()
endforeach()
differential(acceptance "es 1.1")
