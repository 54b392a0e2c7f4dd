// The program that the aspects are woven into. BY_HAND chooses the same advice, written in.
#include "fib.h"

#include <cstdio>
#include <cstdlib>

#ifndef ROUNDS
#define ROUNDS 4
#endif

long calls = 0;
bool inside = false;

long fib(long n) {
#if BY_HAND == 1
  ++calls;
#elif BY_HAND == 2
  if (inside) ++calls;
#endif
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

long watched(long n) {
#if BY_HAND == 2
  inside = true;
#endif
  long result = fib(n);
#if BY_HAND == 2
  inside = false;
#endif
  return result;
}

void setCalls(long count) { calls = count; }
void report(long sum) { std::printf("%ld %ld\n", sum, calls); }

int main(int /*count*/, char** words) {
  long sum = 0;
  for (long i = 0; i < ROUNDS * std::atol(words[1]); ++i) sum += watched(37 + i % 4) + fib(35);
  report(sum);
}
