# The verdict on completeness, beside llvmpipe's pixel.
add_executable(completeness-verdicts verdicts.c)
target_link_libraries(completeness-verdicts stage)
add_test(NAME completeness/verdicts
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare ${TEXSHIM_LIBRARY} $<TARGET_FILE:completeness-verdicts>)
set_tests_properties(completeness/verdicts PROPERTIES LABELS mesa)
