# What find_package(PolyAML) reads.
include("${CMAKE_CURRENT_LIST_DIR}/PolyAMLTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/PolyAMLFunctions.cmake")
