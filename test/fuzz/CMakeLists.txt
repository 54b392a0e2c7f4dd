# The fuzz targets. Without POLYAML_FUZZ they are only compiled.

foreach(target lexer parser checker core basis)
  if(POLYAML_FUZZ)
    add_executable(fuzz_${target} ${target}.cpp)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${target} OBJECT ${target}.cpp)
  endif()
  target_link_libraries(fuzz_${target} PRIVATE polyaml_translate)
  target_compile_definitions(fuzz_${target} PRIVATE
    POLYAML_FUZZ_LIBRARY="${CMAKE_CURRENT_SOURCE_DIR}/_library")
  polyaml_enable_warnings(fuzz_${target})
endforeach()
