# gl_context: loads any GL at run time, opens a context on it, and names enums.
set(header ${PROJECT_SOURCE_DIR}/include/texshim.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(STRINGS ${header} names REGEX "^#define[ \t]+GL_[A-Za-z0-9_]+[ \t]+0x[0-9A-Fa-f]+$")
list(FILTER names EXCLUDE REGEX "_BITS?(_[A-Z]+)?[ \t]+0x0000|GL_TEXTURE_COMPONENTS")
list(TRANSFORM names REPLACE "^#define[ \t]+([^ \t]+)[ \t]+(.+)$" "{\\2, \"\\1\"},")
list(JOIN names "\n" names)
file(CONFIGURE OUTPUT gl_names.inc CONTENT "${names}\n")

add_library(gl_context STATIC gl_context.c gl_names.c platform_egl.c platform_glx.c platform_texshim.c)
target_include_directories(gl_context PUBLIC . ${PROJECT_SOURCE_DIR}/include PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(gl_context PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(gl_context PUBLIC ${CMAKE_DL_LIBS})
