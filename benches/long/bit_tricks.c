#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

static long queens(long full, long columns, long left, long right) {
    if (columns == full) return 1;
    long solutions = 0;
    for (long open = full & ~(columns | left | right); open; open &= open - 1) {
        long bit = open & -open;
        solutions += queens(full, columns | bit, (left | bit) << 1, (right | bit) >> 1);
    }
    return solutions;
}

// `cost` is indexed [to][from], and city `n` is the depot.
static long shortest_tour(int n, long cost[n + 1][n + 1]) {
    long all = (1L << n) - 1;
    long (*best)[n] = malloc((all + 1) * sizeof *best);
    for (long visited = 1; visited <= all; visited++) {
        for (int last = 0; last < n; last++) {
            if (!(visited >> last & 1)) continue;
            long before = visited ^ 1L << last, shortest = before ? LONG_MAX : cost[last][n];
            for (long rest = before; rest; rest &= rest - 1) {
                int city = __builtin_ctzl(rest);
                long length = best[before][city] + cost[last][city];
                if (length < shortest) shortest = length;
            }
            best[visited][last] = shortest;
        }
    }
    long shortest = LONG_MAX;
    for (int last = 0; last < n; last++) {
        if (best[all][last] + cost[n][last] < shortest) shortest = best[all][last] + cost[n][last];
    }
    free(best);
    return shortest;
}

int main(int argc, char **argv) {
    int n = argc > 1 ? atoi(argv[1]) : 14;
    printf("%ld\n", queens((1L << n) - 1, 0, 0, 0));
    Lcg rng = {7};
    long total = 0, cost[n + 2][n + 2];
    for (int tour = 0; tour < 200; tour++) {
        for (int to = 0; to < n + 2; to++) {
            for (int from = 0; from < n + 2; from++) cost[to][from] = below(&rng, 1000);
        }
        total += shortest_tour(n + 1, cost);
    }
    printf("%ld\n", total);
}
