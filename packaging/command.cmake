# Builds the graphiso command, and installs it with its manual page and shell completions.

include(GNUInstallDirs)

# The command's build of the library would overwrite the other's files.
set(command_folder "${PROJECT_BINARY_DIR}/cargo-command")
string(REPLACE "${PROJECT_BINARY_DIR}/cargo" "${command_folder}" command_options "${cargo_options}")
set(command "${command_folder}/${GRAPHISO_RUST_TARGET}/release/graphiso${CMAKE_EXECUTABLE_SUFFIX}")

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS cli/src/*.rs)
add_custom_command(OUTPUT "${command}"
  COMMAND "${GRAPHISO_CARGO}" build --package graphiso-cli ${command_options}
  DEPENDS ${sources} ${command_sources} Cargo.toml Cargo.lock cli/Cargo.toml
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building the graphiso command with Cargo"
  USES_TERMINAL VERBATIM)
install(PROGRAMS "${command}" TYPE BIN)
set(command_files "${command}")

macro(graphiso_install_printed option folder name)
  set(printed "${command_folder}/${name}")
  add_custom_command(OUTPUT "${printed}" COMMAND "${command}" ${option} > "${printed}"
    DEPENDS "${command}" VERBATIM)
  install(FILES "${printed}" DESTINATION "${folder}")
  list(APPEND command_files "${printed}")
endmacro()

# The command describes itself, so it has to run here.
if(NOT CMAKE_CROSSCOMPILING)
  set(share "${CMAKE_INSTALL_DATAROOTDIR}")
  graphiso_install_printed(--manual "${CMAKE_INSTALL_MANDIR}/man1" graphiso.1)
  graphiso_install_printed(--completions=bash "${share}/bash-completion/completions" graphiso)
  graphiso_install_printed(--completions=fish "${share}/fish/vendor_completions.d" graphiso.fish)
  graphiso_install_printed(--completions=zsh "${share}/zsh/site-functions" _graphiso)
endif()
add_custom_target(graphiso-command ALL DEPENDS ${command_files})
