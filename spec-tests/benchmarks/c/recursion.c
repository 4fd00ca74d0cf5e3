#include <stdio.h>
#include <stdlib.h>

static long fib(long n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
static long tak(long x, long y, long z) { return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z; }

int main(int argc, char **argv) {
    long rounds = atol(argv[1]), total = 0;
    for (long i = 1; i <= rounds; i++) total += fib(20 + i % 10) + tak(18 + i % 4, 12, 6);
    printf("%ld\n", total);
}
