# Builds the Rust code, and defines:
#   texshim::texshim                   the library, to link
#   texshim::cli                       the `texshim` command
#   texshim_cargo                      the target that builds both, for add_dependencies
#   TEXSHIM_LIBRARY, TEXSHIM_COMMAND   their paths
set(texshim_soname libtexshim.so.0)

if(TEXSHIM_PREBUILT_DIR)
  set(cargo_output ${TEXSHIM_PREBUILT_DIR})
  # Plain cargo gives the library no version. A build by the rule below does, and leaves a link of that name.
  set(library_soname libtexshim.so)
  if(EXISTS ${cargo_output}/${texshim_soname})
    set(library_soname ${texshim_soname})
  endif()
  add_custom_target(texshim_cargo)
else()
  find_program(TEXSHIM_CARGO cargo PATHS $ENV{CARGO_HOME}/bin $ENV{HOME}/.cargo/bin)
  if(NOT TEXSHIM_CARGO)
    message(FATAL_ERROR "texshim is written in Rust and needs cargo: install Rust, or set TEXSHIM_CARGO to its path")
  endif()
  set(cargo_output ${PROJECT_BINARY_DIR}/cargo/release)
  set(library_soname ${texshim_soname})
  set(cargo_packages --package texshim --lib)
  if(TEXSHIM_BUILD_TOOLS)
    set(cargo_packages --workspace)
  endif()
  if(TEXSHIM_CARGO_TARGET)
    set(cargo_output ${PROJECT_BINARY_DIR}/cargo/${TEXSHIM_CARGO_TARGET}/release)
    set(cargo_target --target ${TEXSHIM_CARGO_TARGET})
  endif()
  # Cargo knows what is stale, so it runs on every build. The link lets programs run from the build tree.
  add_custom_target(texshim_cargo ALL
    COMMAND ${CMAKE_COMMAND} -E env TEXSHIM_SONAME=${texshim_soname}
            ${TEXSHIM_CARGO} build --release --locked ${cargo_packages} ${cargo_target}
            --target-dir ${PROJECT_BINARY_DIR}/cargo
    COMMAND ${CMAKE_COMMAND} -E create_symlink libtexshim.so ${cargo_output}/${texshim_soname}
    BYPRODUCTS ${cargo_output}/libtexshim.so ${cargo_output}/texshim
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    USES_TERMINAL VERBATIM)
endif()

# A wheel holds no links, so there the library has only the name that programs will ask for.
if(SKBUILD)
  set(texshim_soname ${library_soname})
endif()

set(TEXSHIM_LIBRARY ${cargo_output}/libtexshim.so)
set(TEXSHIM_COMMAND ${cargo_output}/texshim)

add_library(texshim::texshim SHARED IMPORTED GLOBAL)
set_target_properties(texshim::texshim PROPERTIES
  IMPORTED_LOCATION ${TEXSHIM_LIBRARY} IMPORTED_SONAME ${library_soname})
target_include_directories(texshim::texshim INTERFACE ${PROJECT_SOURCE_DIR}/include)
add_dependencies(texshim::texshim texshim_cargo)

if(TEXSHIM_BUILD_TOOLS)
  add_executable(texshim::cli IMPORTED GLOBAL)
  set_target_properties(texshim::cli PROPERTIES IMPORTED_LOCATION ${TEXSHIM_COMMAND})
  add_dependencies(texshim::cli texshim_cargo)
endif()
