# For FetchContent and add_subdirectory: has Cargo build the library, and offers the names of the
# installed package: graphiso::graphiso (shared), graphiso::static and graphiso_FORTRAN_SOURCE.
# With GRAPHISO_COMMAND it also builds and installs the command.

cmake_minimum_required(VERSION 3.16)
file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(graphiso VERSION ${version} LANGUAGES C)

find_program(GRAPHISO_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT GRAPHISO_CARGO)
  message(FATAL_ERROR "Building graphiso needs Rust's cargo. Without it, use find_package on an archive from `make dist`.")
endif()
set(GRAPHISO_RUST_TARGET "" CACHE STRING "Rust's name for the target, when cross-compiling")
if(CMAKE_CROSSCOMPILING AND NOT GRAPHISO_RUST_TARGET)
  message(FATAL_ERROR "Set GRAPHISO_RUST_TARGET to cross-compile graphiso.")
endif()

set(cargo_options --release --locked --target-dir "${PROJECT_BINARY_DIR}/cargo")
set(built "${PROJECT_BINARY_DIR}/cargo/release")
if(GRAPHISO_RUST_TARGET)
  list(APPEND cargo_options --target ${GRAPHISO_RUST_TARGET})
  if(NOT MSVC)
    list(APPEND cargo_options --config "target.${GRAPHISO_RUST_TARGET}.linker='${CMAKE_C_COMPILER}'")
  endif()
  set(built "${PROJECT_BINARY_DIR}/cargo/${GRAPHISO_RUST_TARGET}/release")
endif()

add_library(graphiso::graphiso SHARED IMPORTED GLOBAL)
add_library(graphiso::static STATIC IMPORTED GLOBAL)

if(WIN32)
  set(shared "${built}/graphiso.dll")
  set(static "${built}/${CMAKE_STATIC_LIBRARY_PREFIX}graphiso${CMAKE_STATIC_LIBRARY_SUFFIX}")
  set(import "${built}/libgraphiso.dll.a")
  if(MSVC)
    set(import "${built}/graphiso.dll.lib")
  endif()
  set_property(TARGET graphiso::graphiso PROPERTY IMPORTED_IMPLIB "${import}")
  set(system_libraries ntdll userenv ws2_32 dbghelp)
  set(finish "")
else()
  set(import "")
  set(soname libgraphiso.so.${PROJECT_VERSION_MAJOR})
  if(APPLE)
    set(soname libgraphiso.${PROJECT_VERSION_MAJOR}.dylib)
  endif()
  set(shared "${PROJECT_BINARY_DIR}/${soname}")
  set(static "${PROJECT_BINARY_DIR}/libgraphiso.a")
  set_property(TARGET graphiso::graphiso PROPERTY IMPORTED_SONAME ${soname})
  set(system_libraries -pthread ${CMAKE_DL_LIBS} -lm)
  set(finish
    COMMAND ${CMAKE_COMMAND} -E copy "${built}/libgraphiso${CMAKE_SHARED_LIBRARY_SUFFIX}" "${shared}"
    COMMAND ${CMAKE_COMMAND} -E env "LD=${CMAKE_LINKER}" "AR=${CMAKE_AR}" "OBJCOPY=${CMAKE_OBJCOPY}"
      sh packaging/seal-archive.sh "${built}/libgraphiso.a" "${static}")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs)
add_custom_command(OUTPUT "${shared}" "${static}" ${import}
  COMMAND "${GRAPHISO_CARGO}" rustc --lib --crate-type cdylib,staticlib ${cargo_options}
  ${finish}
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building graphiso with Cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(graphiso-cargo ALL DEPENDS "${shared}" "${static}" ${import})
add_dependencies(graphiso::graphiso graphiso-cargo)
add_dependencies(graphiso::static graphiso-cargo)

set_target_properties(graphiso::graphiso graphiso::static PROPERTIES
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
set_property(TARGET graphiso::graphiso PROPERTY IMPORTED_LOCATION "${shared}")
set_property(TARGET graphiso::static PROPERTY IMPORTED_LOCATION "${static}")
set_property(TARGET graphiso::static PROPERTY INTERFACE_LINK_LIBRARIES ${system_libraries})
set(graphiso_FORTRAN_SOURCE "${PROJECT_SOURCE_DIR}/include/graphiso.f90" CACHE INTERNAL "")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(GRAPHISO_COMMAND "Build and install the graphiso command" ${is_top_level})
if(GRAPHISO_COMMAND)
  include(packaging/command.cmake)
endif()
