# The library's other names in a wheel, where each link would become a copy.
set(library_file ${library_soname})

# For -ltexshim.
if(NOT library_file STREQUAL "libtexshim.so")
  file(WRITE ${staging}/libtexshim.so "INPUT(${library_file})\n")
  install(FILES ${staging}/libtexshim.so DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()

# Each of GL's names is an empty library that needs texshim, and has that name as its SONAME. texshim.stand_in() loads
# them by path, after which the dynamic loader answers those names with them.
file(CONFIGURE OUTPUT ${staging}/stub.c CONTENT "typedef int nothing;\n")
foreach(name IN LISTS gl_names)
  add_library(stub-${name} SHARED ${staging}/stub.c)
  set_target_properties(stub-${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} SUFFIX "" LIBRARY_OUTPUT_DIRECTORY ${staging}/stubs
    INSTALL_RPATH "$ORIGIN/../.." BUILD_WITH_INSTALL_RPATH ON)
  target_link_options(stub-${name} PRIVATE LINKER:--no-as-needed)
  target_link_libraries(stub-${name} PRIVATE texshim::texshim)
  install(TARGETS stub-${name} LIBRARY DESTINATION ${drop_in_dir})
endforeach()
