#include "shapes.h"

#include <iostream>

namespace shapes {
namespace {

struct Hidden : Shape {
  double area() const override { return 7; }
};

struct Noisy {
  ~Noisy() { std::cout << "unwound\n"; }
};

}  // namespace

std::unique_ptr<Shape> makeHidden() { return std::make_unique<Hidden>(); }
int grow(int size) { return size + 1; }
double grow(double size) { return size * 1.5; }

std::string decorate(std::string text, bool isLoud) {
  std::string taken = std::move(text);
  return taken + (isLoud ? "!" : ".");
}

const char* skip(const char* text, std::size_t limit) { return limit > 1 ? text + 1 : text; }

Point move(Point point, Wide by, long a, long b, long c, long d, long e, Point last) {
  return {point.x + static_cast<int>(by.parts[4] + a + b + c + d + e), point.y + last.y,
          last.isSet};
}

int apply(const std::function<int(int)>& function, int argument) {
  return function ? function(argument) : -1;
}

// Clang can see that this does not throw.
int checked(int value) { return value; }

int guarded(int value) {
  Noisy noisy;
  return checked(value);
}

void keep(const Square&) {}
int format(const char*, ...) { return 0; }

polyaml::JoinPoint<std::string(const std::string&, int)> repeat("repeat",
                                                                [](const std::string& text,
                                                                   int count) {
                                                                  std::string whole;
                                                                  while (count-- > 0) whole += text;
                                                                  return whole;
                                                                });

}  // namespace shapes
