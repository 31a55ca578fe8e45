#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

static long knapsack(const long *weights, const long *values, long items, long capacity) {
    long *best = calloc(capacity + 1, sizeof *best);
    for (long item = 0; item < items; item++) {
        long weight = weights[item], value = values[item];
        for (long room = capacity; room >= weight; room--) {
            long with = best[room - weight] + value;
            best[room] = with > best[room] ? with : best[room];
        }
    }
    long result = best[capacity];
    free(best);
    return result;
}

int main(int argc, char **argv) {
    long items = argc > 1 ? atol(argv[1]) : 5000;
    Lcg rng = {3};
    long *weights = malloc(items * sizeof *weights), *values = malloc(items * sizeof *values);
    for (long i = 0; i < items; i++) weights[i] = below(&rng, 1000) + 1;
    for (long i = 0; i < items; i++) values[i] = weights[i] + below(&rng, 200);
    for (long capacity = 25000; capacity <= 100000; capacity *= 2) {
        printf("%ld %ld\n", capacity, knapsack(weights, values, items, capacity));
    }
    free(weights);
    free(values);
}
