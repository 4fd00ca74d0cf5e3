#include <stdio.h>

#include "buffer.h"
#include "random.h"
#include "table.h"

static const char *syllables[] = {"ka", "lo", "min", "ter", "su", "ra", "bel", "on", "vi", "dor", "ne", "pa", "ul", "ish", "to", "gre"};

static void write_word(Buffer *word, long n) {
    word->length = 0;
    append(word, syllables[n % 16]);
    append(word, syllables[n / 16 % 16]);
    append(word, syllables[n / 256 % 16]);
    append_number(word, n / 4096);
}

int main(int argc, char **argv) {
    long count = atol(argv[1]), seed = 7, most = 0, unique = 0;
    Table counts = {0};
    Buffer word = {0};
    for (long i = 0; i < count; i++) {
        seed = next_seed(seed);
        write_word(&word, seed % (seed % 50000 + 1));
        ++*lookup(&counts, word.bytes);
    }
    for (Entry *entry = counts.entries; entry < counts.entries + counts.capacity; entry++) {
        if (entry->value > most) most = entry->value;
        unique += entry->value == 1;
    }
    printf("%zu %ld %ld\n", counts.count, most, unique);
}
