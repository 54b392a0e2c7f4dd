#include "syntax/load.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include "syntax/parser.h"

namespace polyaml::syntax {
namespace {

namespace path = llvm::sys::path;

class Loader {
 public:
  Loader(Program& program, Sources& sources, Diagnostics& diagnostics)
      : program_(program), sources_(sources), diagnostics_(diagnostics) {}

  void loadLibrary(const std::string& directory) {
    const SourceFile* list = read(directory + "/library.txt", Origin::Library, {});
    if (!list) return;
    std::vector<Unit>* units = &program_.library;
    for (llvm::StringRef line : llvm::split(list->text, '\n')) {
      line = line.split('#').first.trim();
      if (line == "--- epilogue")
        units = &program_.epilogue;
      else if (!line.empty())
        load(directory + "/" + line.str(), Origin::Library, {}, *units);
    }
  }

  // `mention` is the `use` that names the file, if one does.
  void load(const std::string& name, Origin origin, Span mention, std::vector<Unit>& units) {
    const SourceFile* file = read(name, origin, mention);
    if (!file) return;
    std::string extension = path::extension(name).lower();
    bool hasAspects = extension == ".paml";
    // Standard ML programs `use` files with all sorts of names.
    if (!mention && !hasAspects && !llvm::is_contained({".sml", ".sig", ".fun"}, extension))
      return (void)diagnostics_.report(kUnknownExtension, mention, name);
    auto isSame = [&](const std::string& outer) { return llvm::sys::fs::equivalent(outer, name); };
    if (llvm::any_of(including_, isSame))
      return (void)diagnostics_.report(kIncludesItself, mention, name);

    including_.push_back(name);
    Parser(*file, hasAspects, program_.arena, fixities_, diagnostics_)
        .parseFile(units, [&](llvm::StringRef included, Span span) {
          llvm::SmallString<128> full(path::is_absolute(included) ? "" : path::parent_path(name));
          path::append(full, included);
          load(std::string(full), origin, span, units);
        });
    including_.pop_back();
  }

 private:
  const SourceFile* read(const std::string& name, Origin origin, Span mention) {
    llvm::ErrorOr<const SourceFile*> file = sources_.read(name, origin);
    if (!file) diagnostics_.report(kCannotRead, mention, name, file.getError().message());
    return file ? *file : nullptr;
  }

  Program& program_;
  Sources& sources_;
  Diagnostics& diagnostics_;
  Fixities fixities_;  // carried from file to file
  std::vector<std::string> including_;
};

}  // namespace

std::unique_ptr<Program> loadProgram(const Inputs& inputs, Sources& sources,
                                     Diagnostics& diagnostics) {
  auto program = std::make_unique<Program>();
  Loader loader(*program, sources, diagnostics);
  loader.loadLibrary(inputs.libraryDirectory);
  for (const std::string& file : inputs.files)
    loader.load(file, Origin::Program, {}, program->units);
  return program;
}

}  // namespace polyaml::syntax
