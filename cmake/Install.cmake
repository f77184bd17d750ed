# Every installed file finds the others by a relative path, so the tree can be moved or archived.
include(CMakePackageConfigHelpers)

set(library_file libtexshim.so.${PROJECT_VERSION})
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/texshim)
set(staging ${PROJECT_BINARY_DIR}/install-files)

function(install_link name target destination)
  set(folder ${staging}/links/${destination})
  file(MAKE_DIRECTORY ${folder})
  file(CREATE_LINK ${target} ${folder}/${name} SYMBOLIC)
  install(FILES ${folder}/${name} DESTINATION ${destination})
endfunction()

install(PROGRAMS ${TEXSHIM_LIBRARY} DESTINATION ${CMAKE_INSTALL_LIBDIR} RENAME ${library_file})
install_link(${texshim_soname} ${library_file} ${CMAKE_INSTALL_LIBDIR})
install_link(libtexshim.so ${texshim_soname} ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC OPTIONAL)

# ldconfig does not look in this folder, so the links cannot shadow the system's GL. Python's find_library answers with
# the SONAME of the file that it finds, and then opens that name.
file(STRINGS ${PROJECT_SOURCE_DIR}/codegen/gl-libraries.txt gl_libraries)
foreach(name IN LISTS gl_libraries texshim_soname)
  cmake_path(REMOVE_EXTENSION name LAST_ONLY OUTPUT_VARIABLE unversioned)
  install_link(${name} ../../${texshim_soname} ${CMAKE_INSTALL_LIBDIR}/texshim/gl)
  install_link(${unversioned} ../../${texshim_soname} ${CMAKE_INSTALL_LIBDIR}/texshim/gl)
endforeach()

if(TEXSHIM_BUILD_TOOLS)
  install(PROGRAMS ${TEXSHIM_COMMAND} TYPE BIN)
endif()

configure_package_config_file(cmake/texshim-config.cmake.in ${staging}/texshim-config.cmake
  INSTALL_DESTINATION ${package_dir}
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(${staging}/texshim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${staging}/texshim-config.cmake ${staging}/texshim-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH libdir_to_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/texshim.pc.in ${staging}/texshim.pc @ONLY)
install(FILES ${staging}/texshim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
