#include <stdio.h>
#include <stdlib.h>

#include "random.h"

static double *matrix(int n, long seed) {
    double *m = malloc(n * n * sizeof *m);
    for (int i = 0; i < n * n; i++) m[i] = scramble(seed + i, 1000) / 1000.0;
    return m;
}

static double *multiply(const double *a, const double *b, int n) {
    double *product = malloc(n * n * sizeof *product);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            double total = 0;
            for (int k = 0; k < n; k++) total += a[i * n + k] * b[k * n + j];
            product[i * n + j] = total;
        }
    }
    return product;
}

static double trace(const double *m, int n) {
    double total = 0;
    for (int i = 0; i < n; i++) total += m[i * n + i];
    return total;
}

int main(int argc, char **argv) {
    long rounds = atol(argv[1]), total = 0;
    double *base = matrix(120, 0);
    for (long i = 1; i <= rounds; i++) {
        double *factor = matrix(120, i), *product = multiply(factor, base, 120);
        total += (long)trace(product, 120);
        free(factor);
        free(product);
    }
    printf("%ld\n", total);
}
