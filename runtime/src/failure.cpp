#include "failure.h"

#include <unistd.h>

#include <cstdio>

#include "polyaml/abi.h"
#include "polyaml/system.h"

namespace polyaml::runtime {

void fail(std::initializer_list<std::string_view> message) {
  system::flushOutput();
  for (std::string_view piece : message) std::fwrite(piece.data(), 1, piece.size(), stderr);
  if (message.size() > 0) std::fputc('\n', stderr);
  std::fflush(stderr);
  _exit(1);
}

void failOutOfMemory() { fail({"polyaml: out of memory"}); }

}  // namespace polyaml::runtime

void polyaml::layout::polyaml_uncaught(const ByteObject* name) {
  if (name) runtime::fail({"uncaught exception ", name->view()});
  runtime::fail({});
}
