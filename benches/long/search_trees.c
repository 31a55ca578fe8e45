// Each node is one `malloc` and one `free`.
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

typedef struct Node {
    long key;
    struct Node *left, *right;
} Node;

static Node *new_node(long key, Node *left, Node *right) {
    Node *node = malloc(sizeof *node);
    *node = (Node){key, left, right};
    return node;
}

static void free_tree(Node *node) {
    if (!node) return;
    free_tree(node->left);
    free_tree(node->right);
    free(node);
}

static void insert(Node **link, long key) {
    while (*link && (*link)->key != key) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    if (!*link) *link = new_node(key, NULL, NULL);
}

static Node *random_tree(Lcg *rng, long keys) {
    Node *tree = NULL;
    for (long i = 0; i < keys; i++) insert(&tree, next(rng));
    return tree;
}

static Node *mirror(const Node *node) {
    return node ? new_node(node->key, mirror(node->right), mirror(node->left)) : NULL;
}

static long left_depths(const Node *node, long depth) {
    return node ? depth + left_depths(node->left, depth + 1) + left_depths(node->right, depth) : 0;
}

int main(int argc, char **argv) {
    long trees = argc > 1 ? atol(argv[1]) : 1700;
    Lcg rng = {10};
    Node *kept = random_tree(&rng, 100000);
    long total = 0;
    for (long i = 0; i < trees; i++) {
        Node *tree = random_tree(&rng, 2000);
        for (int turn = 0; turn < 15; turn++) {
            Node *mirrored = mirror(tree);
            free_tree(tree);
            tree = mirrored;
        }
        total += left_depths(tree, 0);
        free_tree(tree);
    }
    printf("%ld %ld\n", total, left_depths(kept, 0));
}
