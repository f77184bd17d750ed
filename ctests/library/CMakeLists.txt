# texshim as a C library: its API, header, exports and settings.
find_package(Threads REQUIRED)

# Adds a test program, and runs it again under each of CHECKERS (asan, valgrind).
function(add_linked_test name source)
  cmake_parse_arguments(PARSE_ARGV 2 test "" "" "CHECKERS;LIBRARIES")
  string(REPLACE "/" "-" program ${name})
  set(programs ${program})
  if(asan IN_LIST test_CHECKERS)
    list(APPEND programs ${program}-asan)
  endif()
  foreach(each IN LISTS programs)
    add_executable(${each} ${source})
    target_include_directories(${each} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR} ${PROJECT_SOURCE_DIR}/include)
    target_compile_definitions(${each} PRIVATE TEXSHIM_LIBRARY="${TEXSHIM_LIBRARY}")
    target_link_libraries(${each} PRIVATE Threads::Threads ${test_LIBRARIES})
  endforeach()
  add_test(NAME ${name} COMMAND ${program})
  if(asan IN_LIST test_CHECKERS)
    target_compile_options(${program}-asan PRIVATE -fsanitize=address)
    target_link_options(${program}-asan PRIVATE -fsanitize=address)
    add_test(NAME ${name}/asan COMMAND ${program}-asan)
  endif()
  if(valgrind IN_LIST test_CHECKERS)
    add_test(NAME ${name}/valgrind COMMAND ${valgrind_command} $<TARGET_FILE:${program}>)
  endif()
endfunction()

add_linked_test(library/contexts contexts.c LIBRARIES texshim::texshim CHECKERS asan)
add_linked_test(library/messages messages.c LIBRARIES texshim::texshim)
add_linked_test(library/pointers pointers.c LIBRARIES texshim::texshim CHECKERS asan valgrind)

add_executable(library-describe describe.c)
target_link_libraries(library-describe PRIVATE GL)
add_test(NAME library/environment
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/environment.sh ${TEXSHIM_LIBRARY} $<TARGET_FILE:library-describe>)
add_test(NAME library/header COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/header.sh ${PROJECT_SOURCE_DIR}/include)
add_test(NAME library/registry
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/registry.sh ${TEXSHIM_LIBRARY} ${PROJECT_SOURCE_DIR}/include)
