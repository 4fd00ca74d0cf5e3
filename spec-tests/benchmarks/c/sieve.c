#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long top = atol(argv[1]), count = 0, total = 0;
    bool *composite = calloc(top + 1, sizeof *composite);
    for (long n = 2; n <= top; n++) {
        if (composite[n]) continue;
        count++;
        total = (total + n) % 1000000007;
        for (long multiple = n * 2; multiple <= top; multiple += n) composite[multiple] = true;
    }
    printf("%ld %ld\n", count, total);
}
