# Cargo.toml holds the project's one version number.
set(texshim_cargo_version 0.1.0)
if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/../Cargo.toml)
  file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/../Cargo.toml version_line REGEX "^version = \"" LIMIT_COUNT 1)
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" texshim_cargo_version "${version_line}")
endif()
