// Searching and ordering strings.
#include <cstring>

#include "polyaml/system.h"

namespace polyaml::system {

Int polyaml_system_compareStrings(String left, String right) {
  return left->view().compare(right->view());
}

Int polyaml_system_findString(String pattern, String text, Int start, Int count) {
  const char* first = text->data() + start;
  const void* found = memmem(first, count, pattern->data(), pattern->length());
  return found ? static_cast<const char*>(found) - first : -1;
}

}  // namespace polyaml::system
