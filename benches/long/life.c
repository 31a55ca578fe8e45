// A cell is a byte, as is usual in C.
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

enum { N = 256 };
typedef uint8_t Column[N];

static void step(Column *restrict next, Column *restrict b) {
    for (int j = 1; j < N - 1; j++) {
        for (int i = 1; i < N - 1; i++) {
            uint8_t neighbours = -b[j][i];
            for (int dj = -1; dj <= 1; dj++) {
                for (int di = -1; di <= 1; di++) neighbours += b[j + dj][i + di];
            }
            next[j][i] = (neighbours == 3) | (b[j][i] & (neighbours == 2));
        }
    }
}

static int count(Column *b) {
    int alive = 0;
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) alive += b[j][i];
    }
    return alive;
}

int main(int argc, char **argv) {
    long generations = argc > 1 ? atol(argv[1]) : 700;
    Lcg rng = {4};
    static Column boards[2][N];
    for (int j = 1; j < N - 1; j++) {
        for (int i = 1; i < N - 1; i++) boards[0][j][i] = below(&rng, 3) == 0;
    }
    long total = 0;
    for (long t = 1; t <= generations; t++) {
        step(boards[t % 2], boards[(t - 1) % 2]);
        total += count(boards[t % 2]);
    }
    printf("%d %ld\n", count(boards[generations % 2]), total);
}
