#include <stdio.h>
#include <stdlib.h>

#include "random.h"

static long score(const long *readings, long count, long day) {
    long *kept = malloc(count * sizeof *kept), length = 0;
    for (long i = 0; i < count; i++) {
        long value = readings[i] * (day % 7 + 1) + day % 100;
        if (value % 11 != 0) kept[length++] = value;
    }
    long energy = 0, peak = 0, above = 0;
    for (long i = 0; i < length; i++) energy += kept[i] * kept[i] % 1000;
    for (long i = 0; i < length; i++) peak = peak > kept[i] ? peak : kept[i];
    for (long i = 0; i < count; i++) above += readings[i] > day % 1000;
    free(kept);
    return energy + peak + above;
}

int main(int argc, char **argv) {
    long days = atol(argv[1]), readings[4000], total = 0;
    for (long i = 0; i < 4000; i++) readings[i] = scramble(i + 1, 1000);
    for (long day = 1; day <= days; day++) total += score(readings, 4000, day);
    printf("%ld\n", total);
}
