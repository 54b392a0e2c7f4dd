// bench/programs/matrices.sml.
#include "support.h"

ARRAY_OF(Row, double)
ARRAY_OF(Matrix, Row*)

static double at(Matrix* m, long i, long j) { return AT(AT(m, i), j); }

static void release(Matrix* m) {
  for (long i = 0; i < m->length; ++i) free(m->items[i]);
  free(m);
}

static Matrix* randomMatrix(long size) {
  Matrix* m = newMatrix(size);
  for (long i = 0; i < size; ++i) {
    m->items[i] = newRow(size);
    for (long j = 0; j < size; ++j)
      m->items[i]->items[j] = (double)nextRandom() / 2147483647.0 + (i == j ? (double)size : 0.0);
  }
  return m;
}

static Matrix* product(Matrix* a, Matrix* b) {
  long size = a->length;
  Matrix* m = newMatrix(size);
  for (long i = 0; i < size; ++i) {
    m->items[i] = newRow(size);
    for (long j = 0; j < size; ++j) {
      double total = 0;
      for (long k = 0; k != size; k = add(k, 1)) total += at(a, i, k) * at(b, k, j);
      m->items[i]->items[j] = total;
    }
  }
  return m;
}

static void eliminate(Matrix* m, Row* rhs, long pivot, long i) {
  Row* row = AT(m, i);
  double factor = at(m, i, pivot) / at(m, pivot, pivot);
  for (long j = pivot; j < m->length; j = add(j, 1)) AT(row, j) -= factor * at(m, pivot, j);
  AT(rhs, i) -= factor * AT(rhs, pivot);
}

static long oneRound(long unused) {
  long size = 160;
  Row* rhs = newRow(size);
  for (long i = 0; i < size; ++i) rhs->items[i] = (double)multiply(i, size);
  Matrix* a = randomMatrix(size);
  Matrix* b = randomMatrix(size);
  Matrix* m = product(a, b);
  for (long pivot = 0; pivot < size; pivot = add(pivot, 1)) {
    for (long i = 0; i < pivot; i = add(i, 1)) eliminate(m, rhs, pivot, i);
    for (long i = add(pivot, 1); i < size; i = add(i, 1)) eliminate(m, rhs, pivot, i);
  }
  long sum = 0;
  for (long i = 0; i < size; ++i) sum = addToSum(lrint(rhs->items[i] / at(m, i, i) * 1E6), sum);
  release(a);
  release(b);
  release(m);
  free(rhs);
  return sum;
}

int main(int count, char** words) { ofRounds(12 * atol(words[count - 1]), oneRound); }
