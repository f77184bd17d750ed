# The installed library's other names, as symbolic links.
set(library_file libtexshim.so.${PROJECT_VERSION})

function(install_link name target destination)
  set(folder ${staging}/links/${destination})
  file(MAKE_DIRECTORY ${folder})
  file(CREATE_LINK ${target} ${folder}/${name} SYMBOLIC)
  install(FILES ${folder}/${name} DESTINATION ${destination})
endfunction()

install_link(${texshim_soname} ${library_file} ${CMAKE_INSTALL_LIBDIR})
install_link(libtexshim.so ${texshim_soname} ${CMAKE_INSTALL_LIBDIR})

# Python's find_library answers with the SONAME of the file that it finds, and then opens that name.
foreach(name IN LISTS gl_names ITEMS ${texshim_soname} libtexshim.so)
  install_link(${name} ../../${texshim_soname} ${drop_in_dir})
endforeach()
