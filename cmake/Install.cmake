# The files of an installed copy that no target makes.

include(CMakePackageConfigHelpers)
write_basic_package_version_file(PolyAMLConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT PolyAML FILE PolyAMLTargets.cmake NAMESPACE PolyAML:: DESTINATION lib/cmake/PolyAML)
install(FILES cmake/PolyAMLConfig.cmake cmake/PolyAMLFunctions.cmake
              ${PROJECT_BINARY_DIR}/PolyAMLConfigVersion.cmake
        DESTINATION lib/cmake/PolyAML)
install(FILES docs/polyaml.1 DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/polyaml/docs PATTERN polyaml.1 EXCLUDE)
install(FILES README.md DESTINATION share/doc/polyaml)
install(FILES LICENSE DESTINATION share/doc/polyaml RENAME copyright)
install(DIRECTORY editors/ DESTINATION share/polyaml/editors)
