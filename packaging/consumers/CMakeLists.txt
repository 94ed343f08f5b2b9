# Someone else's project, which builds three of the examples against an installed or fetched graphiso.

cmake_minimum_required(VERSION 3.16)
project(consumer C CXX Fortran)
set(CMAKE_CXX_STANDARD 17)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(graphiso GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(graphiso)
else()
  find_package(graphiso 1.0 REQUIRED)
  find_package(graphiso 2 QUIET)
  if(graphiso_FOUND)
    message(FATAL_ERROR "Release ${graphiso_VERSION} was accepted for a request of 2.")
  endif()
endif()

add_library(module OBJECT "${graphiso_FORTRAN_SOURCE}")

foreach(linkage graphiso static)
  foreach(language c cpp f90)
    add_executable(${language}-${linkage} main.${language})
    target_link_libraries(${language}-${linkage} PRIVATE graphiso::${linkage})
  endforeach()
  target_link_libraries(f90-${linkage} PRIVATE module)
endforeach()
