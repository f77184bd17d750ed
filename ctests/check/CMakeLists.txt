# texshim-check, the conformance suite.
file(GLOB sources CONFIGURE_DEPENDS runner/*.c harness/*.c checks/*.c)
add_executable(texshim-check ${sources})
target_include_directories(texshim-check PRIVATE harness)
target_link_libraries(texshim-check PRIVATE gl_context m)
add_dependencies(texshim-check texshim_cargo)

file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/${texshim_soname})
file(RELATIVE_PATH built ${CMAKE_CURRENT_BINARY_DIR} ${TEXSHIM_LIBRARY})
set(definitions
  TEXSHIM_CHECK_VERSION="${PROJECT_VERSION}" TEXSHIM_INSTALLED_LIBRARY="${installed}" TEXSHIM_BUILT_LIBRARY="${built}")
set_source_files_properties(runner/main.c PROPERTIES COMPILE_DEFINITIONS "${definitions}")

if(TEXSHIM_INSTALL)
  install(TARGETS texshim-check)
  install(FILES mesa-22.3.known DESTINATION ${CMAKE_INSTALL_DATADIR}/texshim)
endif()
if(TEXSHIM_BUILD_TESTS)
  add_subdirectory(tests)
endif()
