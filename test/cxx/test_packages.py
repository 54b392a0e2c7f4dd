"""The other ways to get PolyAML: the Debian package, and FetchContent."""
import shutil

from cxx.test_projects import EXAMPLE, InstalledTest
from driver.workspace import HELLO
from harness.compiler import POLYAML, ROOT

FETCHING = """cmake_minimum_required(VERSION 3.25)
project(user CXX)
set(CMAKE_CXX_STANDARD 20)
set(POLYAML_COMPILER OFF)
include(FetchContent)
FetchContent_Declare(PolyAML GIT_REPOSITORY "{url}" GIT_TAG main)
FetchContent_MakeAvailable(PolyAML)
add_executable(vault "{source}")
target_link_libraries(vault PRIVATE PolyAML::runtime)
"""


class Packages(InstalledTest):
    def test_a_moved_copy_compiles_and_has_its_manual(self) -> None:
        source = self.write("main.sml", "fun double n = 2 * n val _ = double 4")
        self.assertEqual(self.command(self.prefix / "bin/polyaml", "run", source, "--trace=*"),
                         "-> double 4\n<- double = 8\n")
        for path in ("man/man1/polyaml.1", "doc/polyaml/docs/tutorial.md", "polyaml/editors/vim"):
            self.assertTrue((self.prefix / "share" / path).exists(), path)

    def test_the_debian_package(self) -> None:
        self.command("cpack", "--config", POLYAML.parents[1] / "CPackConfig.cmake", "-B", ".")
        package, = self.folder.glob("polyaml_*.deb")
        depends = self.command("dpkg-deb", "--field", package, "Depends")
        for needed in ("libllvm19", "libclang-cpp19", "clang-19", "libgmp-dev"):
            self.assertIn(needed, depends)
        self.command("dpkg-deb", "--extract", package, "root")
        self.assertEqual(self.command("root/usr/bin/polyaml", "run", self.write("main.sml", HELLO)),
                         "hello\n")

    def test_fetching_the_runtime(self) -> None:
        origin = self.folder / "origin"
        shutil.copytree(ROOT, origin,
                        ignore=shutil.ignore_patterns(".git", "build", "build-*", "test"))
        git = ("git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=")
        self.command(*git, "init", "--initial-branch=main")
        self.command(*git, "add", ".")
        self.command(*git, "commit", "--message=All")
        self.write("user/CMakeLists.txt",
                   FETCHING.format(url=origin.as_uri(), source=EXAMPLE / "vault.cpp"))
        self.build(self.folder / "user", "-GNinja", "-DCMAKE_CXX_COMPILER=g++")
        self.assertEqual(self.command("out/vault"), (EXAMPLE / "vault.expected").read_text())
