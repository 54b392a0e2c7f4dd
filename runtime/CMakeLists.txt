# Compiled programs link these two archives with libc and libm alone, so they use no part of the C++
# library that is not in its headers.
function(polyaml_add_runtime_archive name)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} PUBLIC include PRIVATE src)
  target_compile_options(${name} PRIVATE
    -O2 -ffunction-sections -fdata-sections -fno-exceptions -fno-rtti -fvisibility=hidden)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/polyaml)
  polyaml_enable_warnings(${name})
endfunction()

file(GLOB system_sources CONFIGURE_DEPENDS src/system/*.cpp)
polyaml_add_runtime_archive(polyaml_system ${system_sources})
target_link_libraries(polyaml_system PUBLIC gmp m)

file(GLOB runtime_sources CONFIGURE_DEPENDS src/*.cpp src/heap/*.cpp)
polyaml_add_runtime_archive(polyaml_runtime ${runtime_sources})
target_link_libraries(polyaml_runtime PUBLIC polyaml_system)
