# texshim-bench links the system's EGL and OpenGL, and is run on texshim through links that take their names.
set(OpenGL_GL_PREFERENCE GLVND)
find_package(OpenGL QUIET COMPONENTS OpenGL EGL)
find_package(Threads QUIET)
if(NOT TARGET OpenGL::EGL OR NOT TARGET OpenGL::OpenGL)
  message(STATUS "No EGL or OpenGL to link: texshim-bench will not be built")
  return()
endif()

add_executable(texshim-bench compare.c conversions.c driver_calls.c main.c measure.c report.c rows.c work_calls.c
  work_cycles.c work_draws.c work_start.c work_texels.c worker.c)
target_compile_definitions(texshim-bench PRIVATE _GNU_SOURCE GL_GLEXT_PROTOTYPES)
target_link_libraries(texshim-bench PRIVATE gl_context OpenGL::EGL OpenGL::OpenGL Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(texshim-bench PROPERTIES SKIP_BUILD_RPATH ON)
