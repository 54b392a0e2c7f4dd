# Settings that the project's own targets share.

function(polyaml_enable_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${POLYAML_WERROR}>:-Werror>)
endfunction()

# polyaml_add_phase(NAME DEPENDENCY...): the library polyaml_NAME, made of compiler/NAME/.
function(polyaml_add_phase name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|clang/.*)\\.cpp$")
  add_library(polyaml_${name} STATIC ${sources})
  target_link_libraries(polyaml_${name} PUBLIC ${ARGN})
  polyaml_enable_warnings(polyaml_${name})
endfunction()
