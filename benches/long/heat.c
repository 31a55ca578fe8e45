#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 300 };
typedef double Column[N];

static void step(Column *restrict next, Column *restrict u, double alpha) {
    for (int j = 1; j < N - 1; j++) {
        for (int i = 1; i < N - 1; i++) {
            next[j][i] = u[j][i] + alpha * (u[j][i - 1] + u[j][i + 1] + u[j - 1][i] + u[j + 1][i] - 4 * u[j][i]);
        }
    }
}

int main(int argc, char **argv) {
    long steps = argc > 1 ? atol(argv[1]) : 20000;
    static Column plates[2][N];
    Column *u = plates[0], *next = plates[1];
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) u[j][i] = next[j][i] = j == 0 ? 100 : 20;
    }
    for (long t = 0; t < steps; t++) {
        step(next, u, 0.2);
        Column *old = u;
        u = next;
        next = old;
    }
    double total = 0;
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) total += u[j][i];
    }
    printf("%ld %ld\n", lrint(total), lrint(1e6 * u[9][N / 2 - 1]));
}
