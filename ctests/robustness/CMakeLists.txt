# What a library in someone else's process has to survive. ../library defines add_linked_test.
enable_language(CXX)
find_package(Threads REQUIRED)

add_linked_test(robustness/threads threads.c LIBRARIES texshim::texshim CHECKERS asan valgrind)
add_linked_test(robustness/lifetime lifetime.cpp LIBRARIES texshim::texshim CHECKERS asan valgrind)
add_linked_test(robustness/unloading unloading.c LIBRARIES ${CMAKE_DL_LIBS} CHECKERS asan valgrind)
add_linked_test(robustness/address-space address_space.c LIBRARIES texshim::texshim)
