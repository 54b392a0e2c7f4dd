cmake_minimum_required(VERSION 3.25)
project(PolyAML VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(POLYAML_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})
option(POLYAML_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Targets.cmake)

add_subdirectory(runtime)
add_subdirectory(compiler)
include(cmake/PolyAMLFunctions.cmake)
include(cmake/Install.cmake)
if(POLYAML_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
