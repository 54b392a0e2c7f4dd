// bench/programs/calls.sml.
#include "support.h"

static long fib(long n) {
  if (n < 2) return n;
  long first = fib(subtract(n, 1));
  return add(first, fib(subtract(n, 2)));
}

static long tak(long x, long y, long z) {
  if (y >= x) return z;
  return tak(tak(subtract(x, 1), y, z), tak(subtract(y, 1), z, x), tak(subtract(z, 1), x, y));
}

static long collatz(long n) {
  long steps = 0;
  for (; n != 1; steps = add(steps, 1)) n = modulo(n, 2) == 0 ? divide(n, 2) : add(multiply(3, n), 1);
  return steps;
}

static long longest(long n) {
  long best = 0;
  for (; n != 0; n = subtract(n, 1)) {
    long steps = collatz(n);
    if (steps > best) best = steps;
  }
  return best;
}

static long oneRound(long i) {
  return add(add(fib(30 + modulo(i, 4)), tak(24 + modulo(i, 4), 16, 8)), longest(add(20000, i)));
}

int main(int count, char** words) { ofRounds(28 * atol(words[count - 1]), oneRound); }
