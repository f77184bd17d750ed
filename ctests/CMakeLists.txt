# Each folder here with a CMakeLists.txt is a set of tests. They can link texshim::texshim or gl_context, and
# run ${TEXSHIM_LIBRARY} and ${TEXSHIM_COMMAND}. The first two folders also make the installed texshim-check.
set(folders common check)
if(TEXSHIM_BUILD_TESTS)
  file(GLOB lists RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */CMakeLists.txt)
  list(TRANSFORM lists REPLACE "/CMakeLists.txt$" "")
  list(APPEND folders ${lists})
  list(REMOVE_DUPLICATES folders)

  set(with_texshim ${CMAKE_CURRENT_SOURCE_DIR}/common/preload ${TEXSHIM_LIBRARY})
  find_program(VALGRIND valgrind REQUIRED)
  # A context that is current at exit is reachable only through an interior pointer, which is no leak.
  set(valgrind_command ${VALGRIND} --quiet --error-exitcode=9 --fair-sched=yes --leak-check=full
    --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect)
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
