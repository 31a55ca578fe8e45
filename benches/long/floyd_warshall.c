#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

enum { UNREACHED = 1000000000 };

// Indexed [to][from], which is Julia's layout.
static void floyd_warshall(long n, long dist[n][n]) {
    for (long k = 0; k < n; k++) {
        for (long j = 0; j < n; j++) {
            long onward = dist[j][k];
            for (long i = 0; i < n; i++) {
                if (dist[k][i] + onward < dist[j][i]) dist[j][i] = dist[k][i] + onward;
            }
        }
    }
}

int main(int argc, char **argv) {
    long n = argc > 1 ? atol(argv[1]) : 1100;
    Lcg rng = {2};
    long (*dist)[n] = malloc(n * sizeof *dist);
    for (long j = 0; j < n; j++) {
        for (long i = 0; i < n; i++) dist[j][i] = UNREACHED;
    }
    for (long from = 0; from < n; from++) {
        for (int edge = 0; edge < 10; edge++) {
            long to = below(&rng, n);
            dist[to][from] = below(&rng, 100) + 1;
        }
        dist[from][from] = 0;
    }
    floyd_warshall(n, dist);
    long reached = 0, total = 0, longest = 0;
    for (long j = 0; j < n; j++) {
        for (long i = 0; i < n; i++) {
            if (dist[j][i] == UNREACHED) continue;
            reached++;
            total += dist[j][i];
            if (dist[j][i] > longest) longest = dist[j][i];
        }
    }
    printf("%ld %ld %ld\n", reached, total, longest);
    free(dist);
}
