# Copy this folder to start testing a loader of your own. It also builds as part of texshim.
cmake_minimum_required(VERSION 3.21)
project(loader_test LANGUAGES CXX)

if(NOT TARGET texshim::texshim)
  find_package(texshim REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(loader_test loader.cpp loader_test.cpp)
target_compile_features(loader_test PRIVATE cxx_std_17)
target_link_libraries(loader_test PRIVATE texshim::texshim GTest::gtest_main)

enable_testing()
add_test(NAME example/gtest COMMAND loader_test)
