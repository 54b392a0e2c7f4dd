#include "driver/commands.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/BuryPointer.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <unistd.h>

#include "analyze/effects/effects.h"
#include "codegen/link.h"
#include "core/interpreter.h"
#include "core/printer.h"
#include "driver/depfile.h"
#include "driver/errors.h"
#include "driver/output.h"
#include "driver/pipeline.h"

namespace polyaml::driver {
namespace {

namespace fs = llvm::sys::fs;

class Invocation {
 public:
  Invocation(const Options& options, std::string home)
      : options_(options), home_(std::move(home)) {}

  int run() {
    bool isAccepted = pipeline_.readProgram(home_ + "/share/polyaml/stdlib");
    diagnostics_.flush(llvm::errs());
    if (!isAccepted) return Rejected;
    switch (options_.command) {
      case Command::Check: break;
      case Command::Eval:
        return core::interpretProgram(pipeline_.program(), sources_, commandLine());
      case Command::Explain: explain(); break;
      case Command::Effects: reportEffects(); break;
      case Command::Build: build(); break;
      case Command::Run: execute(); break;
    }
    diagnostics_.flush(llvm::errs());
    return diagnostics_.hasErrors() ? Rejected : Success;
  }

 private:
  std::vector<std::string> commandLine() const {
    std::vector<std::string> words{options_.files.front()};
    llvm::append_range(words, options_.arguments);
    return words;
  }

  void explain() {
    analyze::Explanation explanation = pipeline_.explain();
    std::string report;
    llvm::raw_string_ostream out(report);
    switch (options_.format) {
      case Format::Text: analyze::printText(explanation, out); break;
      case Format::Json: analyze::printJson(explanation, out); break;
      case Format::Dot: analyze::printDot(explanation, out); break;
    }
    write("-", report, /*isExecutable=*/false);
  }

  void reportEffects() {
    std::string report;
    llvm::raw_string_ostream out(report);
    auto print =
        options_.format == Format::Json ? analyze::printEffectsAsJson : analyze::printEffectsAsText;
    pipeline_.timed("effects", [&] { print(pipeline_.program(), sources_, out); });
    write("-", report, /*isExecutable=*/false);
  }

  // Links the program in a folder that is gone afterwards, and gives the file open, or -1.
  int link() {
    std::vector<std::string> objects = pipeline_.compile(codegen::Output::ObjectsForExecutable);
    int file = -1;
    auto attempt = [&]() -> llvm::Error {
      llvm::SmallString<128> scratch;
      if (std::error_code error = fs::createUniqueDirectory("polyaml", scratch))
        return llvm::createStringError("no temporary folder: " + error.message());
      auto cleanUp = llvm::make_scope_exit([&] { (void)fs::remove_directories(scratch); });
      std::string executable = (scratch + "/program").str();
      if (llvm::Error error =
              codegen::linkExecutable(objects, home_ + "/lib/polyaml", scratch, executable))
        return error;
      return llvm::errorCodeToError(fs::openFileForRead(executable, file));
    };
    pipeline_.timed("link", [&] {
      if (llvm::Error error = attempt())
        diagnostics_.report(kCannotLink, {}, llvm::toString(std::move(error)));
    });
    return file;
  }

  // The program takes this process over, so that its signals and status are the command's.
  void execute() {
    int file = link();
    if (file < 0) return;
    std::vector<std::string> words = commandLine();
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    fexecve(file, arguments.data(), environ);
    diagnostics_.report(kCannotRun, {}, llvm::errnoAsErrorCode().message());
  }

  std::optional<std::string> product() {
    switch (options_.emit) {
      case Emit::Object: return pipeline_.compile(codegen::Output::Object).front();
      case Emit::Assembly: return pipeline_.compile(codegen::Output::Assembly).front();
      case Emit::Llvm: return pipeline_.compile(codegen::Output::Llvm).front();
      case Emit::Core: {
        std::string text;
        llvm::raw_string_ostream out(text);
        core::printProgram(pipeline_.program(), out);
        return text;
      }
      case Emit::Executable: break;
    }
    int file = link();
    if (file < 0) return std::nullopt;
    auto contents = llvm::MemoryBuffer::getOpenFile(file, "", -1);
    if (contents) return (*contents)->getBuffer().str();
    diagnostics_.report(kCannotLink, {}, contents.getError().message());
    return std::nullopt;
  }

  bool write(const std::string& path, llvm::StringRef contents, bool isExecutable) {
    std::error_code error = writeOutput(path, contents, isExecutable);
    if (error) diagnostics_.report(kCannotWrite, {}, path, error.message());
    return !error;
  }

  void build() {
    for (const SourceFile& source : sources_.files())
      for (const std::string& output : {options_.output, options_.depfile})
        if (fs::equivalent(source.path, output))
          return (void)diagnostics_.report(kOutputIsSource, {}, output);
    std::optional<std::string> contents = product();
    if (!contents) return;
    if (options_.depfile.empty() ||
        write(options_.depfile, dependencyRule(options_.output, sources_), false))
      write(options_.output, *contents, options_.emit == Emit::Executable);
  }

  const Options& options_;
  std::string home_;
  Sources sources_;
  Diagnostics diagnostics_{sources_};
  Pipeline pipeline_{options_, sources_, diagnostics_};
};

}  // namespace

int runCommand(const Options& options, const std::string& home) {
  auto invocation = std::make_unique<Invocation>(options, home);
  int status = invocation->run();
  llvm::BuryPointer(std::move(invocation));
  return status;
}

}  // namespace polyaml::driver
