#include <iostream>

#include "shapes.h"

extern "C" {
#include "checksum.h"
}

namespace {

struct Local {
  int rank;
  bool operator<(const Local& other) const { return rank < other.rank; }
};

template <typename T>
void show(const T& value) {
  std::cout << "= " << value << '\n';
}

}  // namespace

int main() {
  using namespace shapes;
  {
    Square square(3);
    show(static_cast<const Shape&>(square).area());
    show(square.sides());
    keep(square);
  }
  show(makeHidden()->area());
  show(grow(1));
  show(grow(2.0));
  show(larger(1, 2));
  show(larger<std::string>("a", "b"));
  show(larger(Local{1}, Local{5}).rank);
  Pile<int> pile;
  pile.push(1);
  show(pile.size());
  show(decorate("a string that is too long to be kept inline", false));
  const char* text = "text";
  show(skip(text, -1) == text + 1);
  Point moved = move({1, 0.5F, false}, {{0, 0, 0, 0, 10}}, 1, 2, 3, 4, 5, {0, 2, true});
  std::cout << moved.x << ' ' << moved.y << ' ' << moved.isSet << '\n';
  show(apply([](int n) { return n + 1; }, 1));
  show(apply(nullptr, 1));
  try {
    guarded(-1);
  } catch (const std::exception& error) {
    show(error.what());
  }
  show(repeat("ab", 1));
  show(checksum("ab", 0));
}
