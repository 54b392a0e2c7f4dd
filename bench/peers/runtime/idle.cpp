// A join point without advice, beside what it should cost: one load and a branch.
#include <polyaml/aspects.h>

#include <cstdio>
#include <cstdlib>

namespace {

long fib(long n);
long step(long n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

#ifdef BY_HAND
std::atomic<bool> isWatched;
[[gnu::noinline, gnu::cold]] long watched(long n) { return std::printf("%ld", step(n)); }
[[gnu::noinline]] long fib(long n) {
  return isWatched.load(std::memory_order_relaxed) ? watched(n) : step(n);
}
#else
polyaml::Label<long(long)> label("fib");
[[gnu::noinline]] long fib(long n) {
  return label.call([](long each) { return step(each); }, n);
}
#endif

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): there is no advice to throw
int main(int count, char** words) {
#ifdef BY_HAND
  isWatched = count > 2;
#endif
  long sum = 0;
  for (long i = 0; i < 2 * std::atol(words[count - 1]); ++i) sum += fib(38 + i % 2);
  std::printf("%ld\n", sum);
}
