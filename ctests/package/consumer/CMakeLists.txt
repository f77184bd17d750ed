cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(TEXSHIM_URL)
  include(FetchContent)
  FetchContent_Declare(texshim GIT_REPOSITORY ${TEXSHIM_URL} GIT_TAG main)
  FetchContent_MakeAvailable(texshim)
else()
  find_package(texshim 0.1 REQUIRED)
endif()

add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE texshim::texshim)
