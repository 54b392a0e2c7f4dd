#include "checksum.h"

int checksum(const char* text, int seed) { return *text ? checksum(text + 1, seed + *text) : seed; }
