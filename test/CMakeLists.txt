# Every test, for CTest.

find_package(GTest REQUIRED)
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

# polyaml_folders_of(RESULT PARENT PATTERN...): the folders in PARENT that hold a matching file.
function(polyaml_folders_of result parent)
  list(TRANSFORM ARGN PREPEND ${parent}/ OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${parent} ${patterns})
  list(TRANSFORM files REPLACE "/.*" "")
  list(REMOVE_DUPLICATES files)
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# polyaml_add_script_test(NAME ARGUMENT...): runs Python from the project's root.
function(polyaml_add_script_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${ARGN}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  # The scripts run two programs at a time.
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT POLYAML=${PROJECT_BINARY_DIR}/bin/polyaml PROCESSORS 2)
endfunction()

# unit/NAME/ tests the library polyaml_NAME.
polyaml_folders_of(units ${CMAKE_CURRENT_SOURCE_DIR}/unit *.cpp)
foreach(unit IN LISTS units)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/${unit}/*.cpp)
  add_executable(polyaml_${unit}_test ${sources})
  target_link_libraries(polyaml_${unit}_test PRIVATE polyaml_${unit} GTest::gtest_main)
  if(unit STREQUAL "runtime")
    target_link_libraries(polyaml_${unit}_test PRIVATE polyaml_system)
    target_include_directories(polyaml_${unit}_test PRIVATE ${PROJECT_SOURCE_DIR}/runtime/src)
  endif()
  polyaml_enable_warnings(polyaml_${unit}_test)
  add_test(NAME unit/${unit} COMMAND polyaml_${unit}_test --gtest_brief=1)
endforeach()

add_subdirectory(fuzz)

# Any folder with source files in it is an area of file tests.
set(run_files test/run_files.py --modes eval,O0,O2,core)
polyaml_folders_of(areas ${CMAKE_CURRENT_SOURCE_DIR} *.paml *.sml *.mlb *.fa)
list(REMOVE_ITEM areas cxx fuzz)
foreach(area IN LISTS areas)
  polyaml_add_script_test(files/${area} ${run_files} test/${area})
endforeach()

# test/cxx/ builds the C++ example.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/examples/*)
list(FILTER examples EXCLUDE REGEX "/cxx$")
polyaml_add_script_test(examples ${run_files} ${examples})
polyaml_add_script_test(messages test/check_messages.py)
foreach(suite cxx driver properties)
  polyaml_add_script_test(${suite} -m unittest discover --start-directory test/${suite}
                          --top-level-directory test)
endforeach()
polyaml_add_script_test(random test/random/compare.py --seed 1 --count 40)
polyaml_add_script_test(random/policies test/random/compare.py --policies --seed 1 --count 30)

# Other projects build these sources. They are named here so that the linter has their flags, and
# `lint_inputs` makes the headers that they include.
file(GLOB_RECURSE outside_sources CONFIGURE_DEPENDS
     cxx/*.cpp ${PROJECT_SOURCE_DIR}/bench/*.cpp)
add_library(outside_sources OBJECT EXCLUDE_FROM_ALL ${outside_sources})
target_compile_definitions(outside_sources PRIVATE SHAPES_SIDES=4)
add_custom_target(lint_inputs)
foreach(library values relay tally)
  polyaml_add_library(${library} cxx/project/${library}.paml)
  set_target_properties(${library} PROPERTIES EXCLUDE_FROM_ALL ON)
  target_link_libraries(outside_sources PRIVATE ${library})
  add_dependencies(lint_inputs ${library})
endforeach()
