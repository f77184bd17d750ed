# The thumbnails of a page, whichever way the texels came.
add_executable(pictures pictures.c)
target_link_libraries(pictures stage)
foreach(api IN ITEMS desktop es)
  foreach(route IN ITEMS layer standalone)
    add_test(NAME pictures/${api}/${route}
      COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/compare.py ${TEXSHIM_COMMAND} $<TARGET_FILE:pictures> ${api} ${route})
  endforeach()
endforeach()
