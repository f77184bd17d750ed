# Mistakes and their mended twins, over llvmpipe and standalone.
add_compile_definitions(_GNU_SOURCE)
# Unoptimised, so that each draw in the source is one place.
add_compile_options(-O0 -g)
add_library(stage STATIC stage.c ../layer/expect.c)
target_include_directories(stage PUBLIC . ../layer)
target_link_libraries(stage PUBLIC EGL GL ${CMAKE_DL_LIBS})
add_library(phone SHARED phone.c)
target_link_libraries(phone ${CMAKE_DL_LIBS})

foreach(subject IN ITEMS incomplete variables texels calls changes)
  add_executable(warnings-${subject} ${subject}.c)
  target_link_libraries(warnings-${subject} stage)
  foreach(route IN ITEMS layer standalone)
    add_test(NAME warnings/${subject}/${route}
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${route} ${TEXSHIM_LIBRARY} $<TARGET_FILE:phone>
              $<TARGET_FILE:warnings-${subject}>)
  endforeach()
endforeach()
