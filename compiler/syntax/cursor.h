// The parser's place among a file's tokens, and how it fails.
//
// After an error the cursor shows only the end of the file, so every rule returns soon, with
// whatever it has. The top level then drops that, and starts again at the next declaration.
#pragma once

#include <llvm/ADT/Twine.h>

#include "syntax/lexer.h"

namespace polyaml::syntax {

class Cursor {
 protected:
  Cursor(const SourceFile& file, std::vector<Token> tokens, Diagnostics& diagnostics)
      : tokens_(std::move(tokens)),
        limit_(tokens_.size() - 1),
        file_(file),
        diagnostics_(diagnostics) {}

  const Token& peek(size_t ahead = 0) const {
    return failed_ || position_ + ahead >= limit_ ? tokens_.back() : tokens_[position_ + ahead];
  }
  bool at(TokenKind kind, size_t ahead = 0) const { return peek(ahead).kind == kind; }
  // At a short identifier, or at this one.
  bool atName(size_t ahead = 0) const {
    return at(TokenKind::Identifier, ahead) && peek(ahead).structures.empty();
  }
  bool atWord(llvm::StringRef word, size_t ahead = 0) const {
    return atName(ahead) && peek(ahead).symbol.text() == word;
  }
  bool atConstant(Constant::Form form, size_t ahead = 0) const {
    return at(TokenKind::Constant, ahead) && peek(ahead).constant->form == form;
  }

  const Token& take();
  bool accept(TokenKind kind) { return at(kind) && (take(), true); }
  bool acceptWord(llvm::StringRef word) { return atWord(word) && (take(), true); }
  void expect(TokenKind kind);
  // The same, for a token that goes with an earlier one.
  void expect(TokenKind kind, const Token& opening);

  Span here() const { return peek().span; }
  // From `start` through the last token taken.
  Span since(Span start) const {
    return {start.begin, std::max(start.end, tokens_[position_ - (position_ > 0)].span.end)};
  }
  llvm::StringRef textOf(Span span) const {
    return llvm::StringRef(file_.text).slice(span.begin - file_.base, span.end - file_.base);
  }

  template <typename... Arguments>
  Diagnostic& fail(Error error, Span span, const Arguments&... arguments) {
    return std::exchange(failed_, true) ? ignored_ : diagnostics_.report(error, span, arguments...);
  }
  Diagnostic& failExpecting(const llvm::Twine& what);

  // The index of the first token from `from` on that is outside brackets and satisfies `isWanted`,
  // or else that of the first closing bracket that has no partner, or of the end.
  size_t findOutsideBrackets(size_t from, llvm::function_ref<bool(size_t)> isWanted) const;
  // Of the bracket that this one closes.
  size_t findOpening(size_t closing) const;
  // Runs `parse` as if the file ended at token `end`, all the way to which it must get.
  void parseUpTo(size_t end, llvm::function_ref<void()> parse);

  // Counts a level of nesting while it lives.
  class Nesting {
   public:
    explicit Nesting(Cursor& cursor);
    ~Nesting() { --cursor_.depth_; }

   private:
    Cursor& cursor_;
  };

  std::vector<Token> tokens_;
  size_t position_ = 0;
  size_t limit_;
  bool failed_ = false;
  const SourceFile& file_;

 private:
  Diagnostics& diagnostics_;
  Diagnostic ignored_{};
  unsigned depth_ = 0;
};

}  // namespace polyaml::syntax
