# The files of an installed copy that no target makes.

include(CMakePackageConfigHelpers)
write_basic_package_version_file(PolyAMLConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT PolyAML FILE PolyAMLTargets.cmake NAMESPACE PolyAML:: DESTINATION lib/cmake/PolyAML)
install(FILES cmake/PolyAMLConfig.cmake cmake/PolyAMLFunctions.cmake
              ${PROJECT_BINARY_DIR}/PolyAMLConfigVersion.cmake
        DESTINATION lib/cmake/PolyAML)
