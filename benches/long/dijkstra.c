#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

enum { NODES = 20000, EDGES = 6 * NODES };

typedef struct {
    long to, weight;
} Edge;

typedef struct {
    Edge *edges;
    long count, capacity;
} Node;

typedef struct {
    long distance, node;
} Item;

static Node graph[NODES];
static long dist[NODES];
static Item heap[EDGES + 2];

static void add_edge(Node *node, Edge edge) {
    if (node->count == node->capacity) {
        node->capacity = node->capacity ? 2 * node->capacity : 8;
        node->edges = realloc(node->edges, node->capacity * sizeof edge);
    }
    node->edges[node->count++] = edge;
}

static bool before(Item a, Item b) { return a.distance < b.distance; }

// The heap's items are at 1 to `*size`.
static void push(long *size, Item item) {
    long i = ++*size;
    for (; i > 1 && before(item, heap[i / 2]); i /= 2) heap[i] = heap[i / 2];
    heap[i] = item;
}

static Item pop(long *size) {
    Item top = heap[1], last = heap[*size];
    long i = 1, n = --*size;
    while (2 * i <= n) {
        long child = 2 * i + (2 * i < n && before(heap[2 * i + 1], heap[2 * i]));
        if (!before(heap[child], last)) break;
        heap[i] = heap[child];
        i = child;
    }
    heap[i] = last;
    return top;
}

static void find_distances(long source) {
    for (long i = 0; i < NODES; i++) dist[i] = LONG_MAX;
    dist[source] = 0;
    long size = 0;
    push(&size, (Item){0, source});
    while (size > 0) {
        Item item = pop(&size);
        if (item.distance > dist[item.node]) continue;
        Node node = graph[item.node];
        for (Edge *edge = node.edges; edge < node.edges + node.count; edge++) {
            long distance = item.distance + edge->weight;
            if (distance < dist[edge->to]) {
                dist[edge->to] = distance;
                push(&size, (Item){distance, edge->to});
            }
        }
    }
}

int main(int argc, char **argv) {
    long sources = argc > 1 ? atol(argv[1]) : 120;
    Lcg rng = {5};
    for (long from = 0; from < NODES; from++) {
        for (int edge = 0; edge < 3; edge++) {
            long to = below(&rng, NODES), weight = below(&rng, 1000) + 1;
            add_edge(&graph[from], (Edge){to, weight});
            add_edge(&graph[to], (Edge){from, weight});
        }
    }
    long total = 0, farthest = 0;
    for (long source = 0; source < sources; source++) {
        find_distances(source);
        for (long i = 0; i < NODES; i++) {
            total += dist[i];
            if (dist[i] > farthest) farthest = dist[i];
        }
    }
    printf("%ld %ld\n", total, farthest);
}
