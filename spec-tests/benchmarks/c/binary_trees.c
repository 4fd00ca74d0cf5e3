#include <stdio.h>
#include <stdlib.h>

typedef struct Tree {
    struct Tree *left;
    long value;
    struct Tree *right;
} Tree;

static Tree *grow(int depth, long value) {
    if (depth == 0) return NULL;
    Tree *tree = malloc(sizeof *tree);
    *tree = (Tree){grow(depth - 1, value * 2), value, grow(depth - 1, value * 2 + 1)};
    return tree;
}

static long total(const Tree *tree) { return tree ? total(tree->left) + tree->value + total(tree->right) : 0; }

static void destroy(Tree *tree) {
    if (!tree) return;
    destroy(tree->left);
    destroy(tree->right);
    free(tree);
}

int main(int argc, char **argv) {
    long rounds = atol(argv[1]), passing = 0;
    Tree *lasting = grow(rounds < 9 ? rounds + 10 : 19, 1);
    for (long i = 1; i <= rounds; i++) {
        Tree *tree = grow(12 + i % 5, i);
        passing += total(tree) % 1000003;
        destroy(tree);
    }
    printf("%ld %ld\n", passing, total(lasting));
}
