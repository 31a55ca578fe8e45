#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 256, LANES = 8 };
static double u[N][N], v[N][N];

static void step(double c, double dt) {
    for (int j = 1; j < N - 1; j++) {
        for (int i = 1; i < N - 1; i++) {
            v[j][i] += c * (u[j][i - 1] + u[j][i + 1] + u[j - 1][i] + u[j + 1][i] - 4 * u[j][i]);
        }
    }
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) u[j][i] += dt * v[j][i];
    }
}

// Separate sums give the compiler the freedom that `@simd` gives Julia's.
static double kinetic_energy(void) {
    double sums[LANES] = {0}, total = 0;
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i += LANES) {
            for (int lane = 0; lane < LANES; lane++) sums[lane] += v[j][i + lane] * v[j][i + lane];
        }
    }
    for (int lane = 0; lane < LANES; lane++) total += sums[lane];
    return total / 2;
}

int main(int argc, char **argv) {
    long steps = argc > 1 ? atol(argv[1]) : 3000;
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) u[j][i] = 1 / (1 + ((i - 99) * (i - 99) + (j - 139) * (j - 139)) / 50.0);
    }
    double energy = 0;
    for (long t = 0; t < steps; t++) {
        step(0.4, 0.5);
        energy += kinetic_energy();
    }
    printf("%ld %ld\n", lrint(1e6 * energy / steps), lrint(1e6 * u[139][99]));
}
