# A toolchain file for Debian's cross compiler. scripts/cross-arm sets it, with what cargo needs.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(TEXSHIM_CARGO_TARGET aarch64-unknown-linux-gnu CACHE STRING "")
