// A hash table from strings to numbers, with open addressing. It copies its keys.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *key;
    uint64_t hash;
    int64_t value;
} Entry;

typedef struct {
    Entry *entries;
    size_t count, capacity;
} Table;

static inline Entry *probe(const Table *table, const char *key, uint64_t hash) {
    for (size_t i = hash;; i++) {
        Entry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->key || (entry->hash == hash && !strcmp(entry->key, key))) return entry;
    }
}

static inline void grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 16;
    table->entries = calloc(table->capacity, sizeof(Entry));
    for (Entry *entry = old.entries; entry < old.entries + old.capacity; entry++)
        if (entry->key) *probe(table, entry->key, entry->hash) = *entry;
    free(old.entries);
}

// The value of a new key is 0.
static inline int64_t *lookup(Table *table, const char *key) {
    if (4 * table->count >= 3 * table->capacity) grow(table);
    uint64_t hash = 14695981039346656037u;
    for (const char *c = key; *c; c++) hash = (hash ^ (unsigned char)*c) * 1099511628211u;
    Entry *entry = probe(table, key, hash);
    if (!entry->key) {
        *entry = (Entry){strdup(key), hash, 0};
        table->count++;
    }
    return &entry->value;
}
