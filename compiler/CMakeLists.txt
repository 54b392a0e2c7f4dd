find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(CLI11 REQUIRED CONFIG)

add_library(polyaml_compiler_base INTERFACE)
target_include_directories(polyaml_compiler_base INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(polyaml_compiler_base SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# Assertions stay on in release builds: a stopped compiler is better than a wrong program.
target_compile_options(polyaml_compiler_base INTERFACE -UNDEBUG)
target_link_libraries(polyaml_compiler_base INTERFACE LLVM)

# Each phase uses only those above it.
polyaml_add_phase(support polyaml_compiler_base)
polyaml_add_phase(syntax polyaml_support)
polyaml_add_phase(check polyaml_syntax)
polyaml_add_phase(core polyaml_support polyaml_system)
polyaml_add_phase(translate polyaml_check polyaml_core)
polyaml_add_phase(analyze polyaml_core)
polyaml_add_phase(optimize polyaml_analyze)
polyaml_add_phase(codegen polyaml_optimize)
polyaml_add_phase(driver polyaml_translate polyaml_codegen CLI11::CLI11)

target_compile_definitions(polyaml_codegen PRIVATE
  POLYAML_C_COMPILER="${CMAKE_C_COMPILER}" POLYAML_LLVM_TOOLS="${LLVM_TOOLS_BINARY_DIR}")
target_compile_definitions(polyaml_driver PRIVATE POLYAML_VERSION="${PROJECT_VERSION}")

add_executable(polyaml driver/main.cpp)
target_link_libraries(polyaml PRIVATE polyaml_driver)
polyaml_enable_warnings(polyaml)
add_dependencies(polyaml polyaml_runtime)

# The build tree has an installed copy's shape, so the compiler finds its files the same way in both.
set_target_properties(polyaml PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/polyaml)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/stdlib ${PROJECT_BINARY_DIR}/share/polyaml/stdlib SYMBOLIC)
