#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"

static long min(long a, long b) { return a < b ? a : b; }

static char *strand(long seed, long length) {
    char *text = calloc(length + 1, 1);
    for (long i = 0; i < length; i++) text[i] = "ACGT"[scramble(seed + i * i, 4)];
    return text;
}

static long distance(const char *a, const char *b) {
    long rows = strlen(a), columns = strlen(b);
    long *previous = malloc((columns + 1) * sizeof(long)), *current = malloc((columns + 1) * sizeof(long));
    for (long j = 0; j <= columns; j++) previous[j] = j;
    for (long i = 1; i <= rows; i++) {
        current[0] = i;
        for (long j = 1; j <= columns; j++)
            current[j] = min(min(previous[j] + 1, current[j - 1] + 1), previous[j - 1] + (a[i - 1] != b[j - 1]));
        long *spare = previous;
        previous = current;
        current = spare;
    }
    long result = previous[columns];
    free(previous);
    free(current);
    return result;
}

int main(int argc, char **argv) {
    long pairs = atol(argv[1]), total = 0;
    for (long i = 1; i <= pairs; i++) {
        char *a = strand(i, 400), *b = strand(i * 7, 380 + i % 40);
        total += distance(a, b);
        free(a);
        free(b);
    }
    printf("%ld\n", total);
}
