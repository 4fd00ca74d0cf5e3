#include <stdio.h>
#include <stdlib.h>

#include "random.h"
#include "table.h"

static const char *regions[] = {"north", "south", "east", "west", "coast", "valley", "islands", "capital"};

typedef struct {
    long id;
    const char *region;
    long customer, units, cents;
} Sale;

typedef struct {
    long id, spent, first_sale;
} Customer;

static int order(long a, long b) { return (a > b) - (a < b); }
static int by_key(const void *a, const void *b) { return strcmp(((const Entry *)a)->key, ((const Entry *)b)->key); }

static int by_spent(const void *left, const void *right) {
    const Customer *a = left, *b = right;
    return a->spent != b->spent ? order(b->spent, a->spent) : order(a->first_sale, b->first_sale);
}

static int by_price(const void *left, const void *right) {
    const Sale *a = *(Sale *const *)left, *b = *(Sale *const *)right;
    return a->cents != b->cents ? order(b->cents, a->cents) : order(a->id, b->id);
}

int main(int argc, char **argv) {
    long count = atol(argv[1]);
    Sale *sales = malloc(count * sizeof *sales);
    for (long i = 1; i <= count; i++)
        sales[i - 1] = (Sale){i, regions[scramble(i, 8)], scramble(i * 3, 5000), scramble(i * 5, 20) + 1, scramble(i * 7, 9000) + 100};

    Table units = {0};
    for (Sale *s = sales; s < sales + count; s++)
        if (s->units > 2) *lookup(&units, s->region) += s->units;
    Entry *rows = malloc(units.count * sizeof *rows);
    for (size_t i = 0, row = 0; i < units.capacity; i++)
        if (units.entries[i].key) rows[row++] = units.entries[i];
    qsort(rows, units.count, sizeof *rows, by_key);
    for (size_t i = 0; i < units.count; i++) printf("%s%s=%ld", i ? "," : "", rows[i].key, rows[i].value);

    static Customer customers[5000];
    for (Sale *s = sales; s < sales + count; s++) {
        Customer *customer = &customers[s->customer];
        if (!customer->first_sale) *customer = (Customer){s->customer, 0, s->id};
        customer->spent += s->units * s->cents;
    }
    qsort(customers, 5000, sizeof *customers, by_spent);

    Sale **dearest = malloc(count * sizeof *dearest);
    for (long i = 0; i < count; i++) dearest[i] = &sales[i];
    qsort(dearest, count, sizeof *dearest, by_price);
    long revenue = 0;
    for (long i = 0; i < count / 10; i++) revenue += dearest[i]->units * dearest[i]->cents;
    printf(" %ld,%ld,%ld %ld\n", customers[0].id, customers[1].id, customers[2].id, revenue);
}
