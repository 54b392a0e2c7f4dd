/* What starting any process costs on this machine. */
#include <stdio.h>

int main(void) { return puts("Hello, world!") < 0; }
