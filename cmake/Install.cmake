# Every installed file finds the others by a relative path, so the tree can be moved or archived.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/texshim)
set(staging ${PROJECT_BINARY_DIR}/install-files)

# ldconfig does not look in this folder, so GL's names there cannot shadow the system's GL.
set(drop_in_dir ${CMAKE_INSTALL_LIBDIR}/texshim/gl)
file(STRINGS ${PROJECT_SOURCE_DIR}/codegen/gl-libraries.txt gl_names)
list(TRANSFORM gl_names REPLACE "\\.[0-9]+$" "" OUTPUT_VARIABLE unversioned)
list(APPEND gl_names ${unversioned})

# Each sets library_file, and gives the library its other names.
if(SKBUILD)
  include(cmake/WheelNames.cmake)
else()
  include(cmake/LinkNames.cmake)
endif()

install(PROGRAMS ${TEXSHIM_LIBRARY} DESTINATION ${CMAKE_INSTALL_LIBDIR} RENAME ${library_file})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC OPTIONAL)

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
