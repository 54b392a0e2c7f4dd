#include "driver/depfile.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringSet.h>

namespace polyaml::driver {
namespace {

std::string escape(llvm::StringRef path) {
  std::string escaped;
  for (char each : path) {
    if (each == ' ' || each == '#' || each == ':') escaped += '\\';
    if (each == '$') escaped += '$';
    escaped += each;
  }
  return escaped;
}

}  // namespace

std::string dependencyRule(llvm::StringRef target, const Sources& sources,
                           llvm::ArrayRef<std::string> others) {
  std::string rule = escape(target) + ":";
  // With an empty rule for each source, Make goes on when one has been deleted.
  std::string emptyRules;
  llvm::StringSet<> seen;
  auto add = [&](const std::string& path) {
    if (!seen.insert(path).second) return;
    rule += " \\\n  " + escape(path);
    emptyRules += escape(path) + ":\n";
  };
  for (const SourceFile& file : sources.files())
    if (file.origin == Origin::Program || file.origin == Origin::Aspect) add(file.path);
  llvm::for_each(others, add);
  return rule + "\n" + emptyRules;
}

}  // namespace polyaml::driver
