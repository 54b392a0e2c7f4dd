# A user's project, which test_projects.py builds against an installed copy. Each program prints the
# .expected file of its name.
cmake_minimum_required(VERSION 3.25)
project(cxx_tests C CXX)
set(CMAKE_CXX_STANDARD 20)
add_compile_options(-Wall -Wextra -Werror)
find_package(PolyAML REQUIRED)

polyaml_add_library(values values.paml)
polyaml_add_library(relay SHARED relay.paml)
polyaml_add_library(tally tally.paml)
add_executable(exports exports.cpp)
target_link_libraries(exports PRIVATE values relay tally)

add_executable(threads threads.cpp)
target_link_libraries(threads PRIVATE tally)

add_executable(shapes shapes.cpp shapes-main.cpp checksum.c)
target_compile_definitions(shapes PRIVATE SHAPES_SIDES=4)
target_compile_options(shapes PRIVATE -O2 $<$<CXX_COMPILER_ID:GNU>:-fno-tree-pre -Wlogical-op>)
polyaml_weave(shapes ASPECTS shapes.paml)
