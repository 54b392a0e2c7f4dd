// Calls three libraries, one of them shared, with each kind of value and exception.
#include <csignal>
#include <iostream>

#include "relay.h"
#include "tally.h"
#include "values.h"

namespace {

struct Noisy {
  ~Noisy() { std::cout << "unwound\n"; }
};

volatile std::sig_atomic_t faults = 0;

void passValues() {
  values::tree kept = values::grow(10);
  std::function<std::int64_t(std::int64_t)> plusFive = values::adder(5);
  std::cout << values::churn(20000) << ' ' << values::letters(kept) << ' ' << plusFive(1) << '\n';
  std::cout << values::depth(3000000) << '\n';
  values::point scaled = values::scale(2, {1.5, -2});
  std::cout << scaled.x << ' ' << scaled.y << '\n';
  for (const std::string& field : values::split(std::string("a,,b\0c", 6), ','))
    std::cout << field.size();
  std::cout << ' ' << std::get<0>(*values::find({4, 5, 6}, 6)) << values::find({}, 1).has_value()
            << '\n';
}

void passExceptions() {
  try {
    values::refuse(7);
  } catch (const polyaml::Exception& error) {
    std::cout << error.name() << ": " << error.what() << '\n';
  }
  std::cout << values::attempt([] {
    Noisy noisy;
    values::refuse(8);
  }) << '\n';
  std::cout << values::attempt([] { throw std::out_of_range("too far"); }) << '\n';
  try {
    values::passOn([] { throw 42; });
  } catch (int thrown) {
    std::cout << thrown << '\n';
  }
  std::cout << values::search([](const auto& offer) {
    Noisy noisy;
    for (int n = 0; n < 9; ++n) offer(n);
  }) << '\n';
  relay::relay([] { values::refuse(9); });
  try {
    values::letters({});
  } catch (const polyaml::Exception& error) {
    std::cout << error.what() << '\n';
  }
}

void advise() {
  {
    polyaml::Advice shift =
        polyaml::before(values::join_points::square(), [](std::int64_t& n) { ++n; });
    polyaml::Advice trace =
        polyaml::before(values::all_join_points(),
                        [](const polyaml::Frame& frame) { std::cout << frame.name() << ' '; });
    std::cout << values::sumOfSquares(2, 3) << '\n';
  }
  std::cout << values::sumOfSquares(2, 3) << '\n';
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  std::signal(SIGSEGV, [](int) { faults = faults + 1; });
  passValues();
  passExceptions();
  advise();
  // Each library sees only its own frames.
  std::cout << tally::through([] {
    std::int64_t depth = 0;
    values::passOn([&] { depth = tally::depth(); });
    return depth;
  }) << '\n';
  std::raise(SIGSEGV);
  std::cout << faults << " fault handled\n";
}
