// Versions share nodes, so nodes are counted. `node` and `balance` take over their arguments.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "random.h"

typedef struct Tree {
    struct Tree *left, *right;
    long key;
    int height, references;
} Tree;

static Tree *share(Tree *tree) {
    if (tree) tree->references++;
    return tree;
}

static void release(Tree *tree) {
    if (!tree || --tree->references) return;
    release(tree->left);
    release(tree->right);
    free(tree);
}

static int height(const Tree *tree) { return tree ? tree->height : 0; }

static Tree *node(Tree *left, long key, Tree *right) {
    Tree *tree = malloc(sizeof *tree);
    *tree = (Tree){left, right, key, (height(left) > height(right) ? height(left) : height(right)) + 1, 1};
    return tree;
}

static Tree *balance(Tree *left, long key, Tree *right) {
    Tree *result;
    if (height(left) > height(right) + 1) {
        Tree *outer = share(left->left), *inner = left->right;
        if (height(outer) >= height(inner)) result = node(outer, left->key, node(share(inner), key, right));
        else result = node(node(outer, left->key, share(inner->left)), inner->key, node(share(inner->right), key, right));
        release(left);
    } else if (height(right) > height(left) + 1) {
        Tree *outer = share(right->right), *inner = right->left;
        if (height(outer) >= height(inner)) result = node(node(left, key, share(inner)), right->key, outer);
        else result = node(node(left, key, share(inner->left)), inner->key, node(share(inner->right), right->key, outer));
        release(right);
    } else {
        result = node(left, key, right);
    }
    return result;
}

static Tree *insert(Tree *tree, long key) {
    if (!tree) return node(NULL, key, NULL);
    if (key < tree->key) return balance(insert(tree->left, key), tree->key, share(tree->right));
    if (key > tree->key) return balance(share(tree->left), tree->key, insert(tree->right, key));
    return share(tree);
}

static bool has(const Tree *tree, long key) {
    while (tree && tree->key != key) tree = key < tree->key ? tree->left : tree->right;
    return tree;
}

int main(int argc, char **argv) {
    long count = atol(argv[1]), added = 0;
    Tree *tree = NULL, *halfway = NULL;
    for (long i = 1; i <= count; i++) {
        Tree *next = insert(tree, scramble(i, count * 4));
        release(tree);
        tree = next;
        if (i == count / 2) halfway = share(tree);
    }
    for (long key = 1; key <= count; key++) added += has(tree, key) && !has(halfway, key);
    printf("%d %d %ld\n", height(tree), height(halfway), added);
}
