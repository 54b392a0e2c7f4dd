// bench/programs/arrays.sml.
#include "support.h"

ARRAY_OF(Numbers, long)
ARRAY_OF(Flags, char)

static void sort(Numbers* items, long low, long high) {
  if (low >= high) return;
  long pivot = AT(items, divide(add(low, high), 2));
  long i = low;
  long j = high;
  for (;; i = add(i, 1), j = subtract(j, 1)) {
    while (AT(items, i) < pivot) i = add(i, 1);
    while (pivot < AT(items, j)) j = subtract(j, 1);
    if (i >= j) break;
    long first = AT(items, i);
    AT(items, i) = AT(items, j);
    AT(items, j) = first;
  }
  sort(items, low, j);
  sort(items, add(j, 1), high);
}

static long countPrimes(long limit) {
  Flags* composite = newFlags(limit);
  long count = 0;
  for (long n = 2; n < limit; n = add(n, 1)) {
    if (AT(composite, n)) continue;
    count = add(count, 1);
    for (long i = multiply(n, n); i < limit; i = add(i, n)) AT(composite, i) = 1;
  }
  free(composite);
  return count;
}

static long editDistance(Numbers* from, Numbers* to) {
  Numbers* row = newNumbers(add(to->length, 1));
  for (long j = 0; j < row->length; ++j) row->items[j] = j;
  for (long i = 0; i < from->length; ++i) {
    long a = from->items[i];
    long diagonal = i;
    AT(row, 0) = add(i, 1);
    for (long j = 0; j < to->length; ++j) {
      long above = AT(row, add(j, 1));
      AT(row, add(j, 1)) = smaller(add(smaller(above, AT(row, j)), 1), a == to->items[j] ? diagonal : add(diagonal, 1));
      diagonal = above;
    }
  }
  long distance = AT(row, to->length);
  free(row);
  free(from);
  free(to);
  return distance;
}

static Numbers* randomArray(long length, long limit) {
  Numbers* items = newNumbers(length);
  for (long i = 0; i < length; ++i) items->items[i] = modulo(nextRandom(), limit);
  return items;
}

static long oneRound(long i) {
  Numbers* items = randomArray(100000, 1000000);
  sort(items, 0, items->length - 1);
  long sum = 0;
  for (long k = 0; k < items->length; ++k) sum = addToSum(items->items[k], sum);
  free(items);
  sum = add(sum, countPrimes(add(1000000, i)));
  Numbers* from = randomArray(1200, 4);
  return add(sum, editDistance(from, randomArray(1200, 4)));
}

int main(int count, char** words) { ofRounds(16 * atol(words[count - 1]), oneRound); }
