#include <stdio.h>
#include <stdlib.h>

#include "random.h"

static void swap(long *items, long i, long j) {
    long item = items[i];
    items[i] = items[j];
    items[j] = item;
}

static void quicksort(long *items, long low, long high) {
    if (low >= high) return;
    long pivot = items[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot) i++;
        while (items[j] > pivot) j--;
        if (i <= j) swap(items, i++, j--);
    }
    quicksort(items, low, j);
    quicksort(items, i, high);
}

int main(int argc, char **argv) {
    long count = atol(argv[1]), seed = 42, checksum = 0;
    long *items = malloc(count * sizeof *items);
    for (long i = 0; i < count; i++) items[i] = seed = next_seed(seed);
    quicksort(items, 0, count - 1);
    for (long i = 0; i < count; i++) checksum = (checksum * 31 + items[i]) % 1000000007;
    printf("%ld\n", checksum);
}
