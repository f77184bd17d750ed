find_package(Threads REQUIRED)

add_executable(cli-harness harness.c)
target_link_libraries(cli-harness PRIVATE texshim::texshim)
add_test(NAME cli/harness COMMAND cli-harness)

# The same scenes, linked with texshim and with the system's GL. Unoptimised, so that every caller is on the stack.
foreach(name IN ITEMS linked system sanitized)
  add_executable(scenes-${name} scenes.c)
  target_include_directories(scenes-${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(scenes-${name} PRIVATE -O0 -g)
  target_link_libraries(scenes-${name} PRIVATE Threads::Threads)
endforeach()
target_link_libraries(scenes-linked PRIVATE texshim::texshim)
target_compile_definitions(scenes-system PRIVATE WITH_EGL)
target_link_libraries(scenes-system PRIVATE EGL OpenGL)
target_link_libraries(scenes-sanitized PRIVATE OpenGL -fsanitize=address)

# Each `test_` function of a script is a test.
function(add_script_tests script label scenes)
  set(path ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(STRINGS ${path} names REGEX "^test_[a-z_0-9]+\\(\\)")
  list(TRANSFORM names REPLACE "^test_([a-z_0-9]+).*" "\\1")
  foreach(name IN LISTS names)
    add_test(NAME cli/${label}/${name} COMMAND ${path} ${name} ${TEXSHIM_COMMAND} $<TARGET_FILE:${scenes}> ${ARGN})
  endforeach()
endfunction()

add_script_tests(process process scenes-sanitized)
add_script_tests(info info scenes-linked)
add_script_tests(reports reports scenes-linked)
add_script_tests(findings layer scenes-system)
add_script_tests(findings standalone scenes-system --standalone)
