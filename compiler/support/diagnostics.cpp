#include "support/diagnostics.h"

#include <algorithm>
#include <set>

namespace polyaml {
namespace {

// How much of a long line is shown on each side of the place, in bytes.
constexpr size_t kExcerptReach = 100;

// Control characters would move the cursor, so that the carets no longer line up.
std::string printable(llvm::StringRef text) {
  std::string shown = text.str();
  std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return shown;
}

size_t characterStart(llvm::StringRef line, size_t offset) {
  while (offset > 0 && offset < line.size() && (line[offset] & 0xC0) == 0x80) --offset;
  return offset;
}

void printExcerpt(const Place& place, Span span, llvm::raw_ostream& out) {
  llvm::StringRef line = place.lineText;
  size_t offset = std::min(place.offsetInLine, line.size());
  size_t from = characterStart(line, offset - std::min(offset, kExcerptReach));
  size_t to = characterStart(line, std::min(line.size(), offset + kExcerptReach));
  std::string before = (from > 0 ? "..." : "") + printable(line.slice(from, offset));
  llvm::StringRef after = line.slice(offset, to);
  unsigned carets = std::max(1U, countCharacters(after.take_front(span.end - span.begin)));

  std::string number = llvm::formatv("{0,4}", place.line).str();
  out << number << " | " << before << printable(after) << (to < line.size() ? "...\n" : "\n");
  out.indent(number.size()) << " | ";
  out.indent(countCharacters(before)) << std::string(carets, '^') << '\n';
}

void print(const Diagnostic& diagnostic, const Sources& sources, llvm::raw_ostream& out) {
  auto where = [&](Span span) { return span ? sources.placeOf(span).str() : "polyaml"; };
  out << where(diagnostic.span)
      << (diagnostic.severity == Severity::Error ? ": error: " : ": warning: ")
      << diagnostic.message << '\n';
  if (diagnostic.span) printExcerpt(sources.placeOf(diagnostic.span), diagnostic.span, out);
  for (const Diagnostic::Note& note : diagnostic.notes) {
    if (sources.isUserCode(note.span))
      out << where(note.span) << ": note: " << note.message << '\n';
    else if (!note.span)
      out << "  note: " << note.message << '\n';
  }
  for (const std::string& hint : diagnostic.hints) out << "  hint: " << hint << '\n';
}

}  // namespace

void Diagnostics::flush(llvm::raw_ostream& out) {
  std::set<std::pair<uint32_t, llvm::StringRef>> printed;
  for (const Diagnostic& diagnostic : pending_)
    if (printed.emplace(diagnostic.span.begin, diagnostic.message).second)
      print(diagnostic, sources_, out);
  pending_.clear();
}

}  // namespace polyaml
