#include <stdio.h>
#include <stdlib.h>

#include "random.h"

typedef struct Closure Closure;
struct Closure {
    long (*code)(const Closure *self, long x);
    Closure *f, *g;
    long value;
};

static long call(const Closure *closure, long x) { return closure->code(closure, x); }
static long constant(const Closure *self, long x) { return self->value; }
static long identity(const Closure *self, long x) { return x; }
static long plus(const Closure *self, long x) { return (call(self->f, x) + call(self->g, x)) % 10007; }
static long times(const Closure *self, long x) { return call(self->f, x) * call(self->g, x) % 10007; }
static long chain(const Closure *self, long x) { return call(self->g, call(self->f, x)); }

static Closure *formula(int depth, long seed) {
    Closure *closure = malloc(sizeof *closure);
    if (depth == 0) {
        *closure = (Closure){seed % 2 == 0 ? constant : identity, .value = seed % 100};
    } else {
        Closure *left = formula(depth - 1, next_seed(seed)), *right = formula(depth - 1, next_seed(seed + 1));
        *closure = (Closure){seed % 3 == 0 ? plus : seed % 3 == 1 ? times : chain, left, right};
    }
    return closure;
}

static void destroy(Closure *closure) {
    if (!closure) return;
    destroy(closure->f);
    destroy(closure->g);
    free(closure);
}

int main(int argc, char **argv) {
    long count = atol(argv[1]), total = 0;
    for (long i = 1; i <= count; i++) {
        Closure *f = formula(7, i);
        for (long x = 1; x <= 200; x++) total += call(f, x);
        destroy(f);
    }
    printf("%ld\n", total);
}
