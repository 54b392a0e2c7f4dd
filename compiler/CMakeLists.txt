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
