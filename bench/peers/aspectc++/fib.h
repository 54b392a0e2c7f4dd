#pragma once

long fib(long n);
void setCalls(long count);
void report(long sum);
