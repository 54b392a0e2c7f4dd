# The Debian package, which `cpack` makes in the build folder.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME polyaml)
set(CPACK_PACKAGE_CONTACT "The PolyAML project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Compiler for Standard ML with typed aspects")
set(CPACK_PACKAGE_DESCRIPTION
    "Compiles Standard ML to native code, and weaves tracing, profiling\nand policies into ML and C++ programs without editing them.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Linking a program needs a C compiler and GMP, and anything with C++ in it needs Clang.
# dpkg-shlibdeps at times misses LLVM's libraries, which it finds through links of other packages.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "clang-19, lld-19, libc6-dev, libgmp-dev, libllvm19, libclang-cpp19")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gdb, graphviz")
include(CPack)
