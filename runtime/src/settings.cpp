#include "settings.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <optional>

#include "failure.h"

namespace polyaml::runtime {
namespace {

constexpr size_t kLargestDefaultStack = size_t{4} << 30;
constexpr size_t kSmallestSize = size_t{1} << 20;

// A number, which K, M or G may follow.
std::optional<size_t> parseSize(std::string_view text) {
  size_t number = 0;
  auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || text.end() - end > 1) return std::nullopt;
  if (end == text.end() || *end == '\n') return number;
  size_t power = std::string_view("KMG").find(static_cast<char>(std::toupper(*end)));
  if (power == std::string_view::npos || number >> (48 - 10 * (power + 1)) != 0)
    return std::nullopt;
  return number << 10 * (power + 1);
}

size_t sizeFromEnvironment(const char* name, size_t otherwise) {
  const char* text = std::getenv(name);
  if (!text || !*text) return otherwise;
  std::optional<size_t> size = parseSize(text);
  if (!size) fail({"polyaml: ", name, " must be a number such as 512 or 64M, not `", text, "`"});
  return *size;
}

size_t availableMemory() {
  size_t bytes = static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  if (int file = open("/sys/fs/cgroup/memory.max", O_RDONLY | O_CLOEXEC); file >= 0) {
    char text[32];
    ssize_t length = read(file, text, sizeof text);
    if (length > 0) bytes = std::min(bytes, parseSize({text, text + length}).value_or(bytes));
    close(file);
  }
  // The heap reserves twice its limit.
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) == 0)
    bytes = std::min<size_t>(bytes, addresses.rlim_cur / 2);
  return bytes;
}

}  // namespace

Settings readSettings() {
  size_t memory = availableMemory();
  return {
      std::max(kSmallestSize,
               sizeFromEnvironment("POLYAML_STACK", std::min(kLargestDefaultStack, memory / 4))),
      std::max(kSmallestSize, sizeFromEnvironment("POLYAML_HEAP", memory / 8 * 5)),
      sizeFromEnvironment("POLYAML_GC_STRESS", 0),
      sizeFromEnvironment("POLYAML_GC_STATS", 0) != 0,
  };
}

}  // namespace polyaml::runtime
