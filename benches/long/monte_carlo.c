#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// Blackman and Vigna's xoshiro256++, which is Julia's generator too.
typedef struct {
    uint64_t a, b, c, d;
} Xoshiro;

static inline uint64_t rotate(uint64_t x, int by) { return x << by | x >> (64 - by); }

static inline double uniform(Xoshiro *s) {
    uint64_t result = rotate(s->a + s->d, 23) + s->a, shifted = s->b << 17;
    s->c ^= s->a;
    s->d ^= s->b;
    s->b ^= s->c;
    s->a ^= s->d;
    s->c ^= shifted;
    s->d = rotate(s->d, 45);
    return (result >> 11) * 0x1p-53;
}

static double estimate_pi(Xoshiro *rng, long darts) {
    long hits = 0;
    for (long dart = 0; dart < darts; dart++) {
        double x = uniform(rng), y = uniform(rng);
        hits += x * x + y * y <= 1;
    }
    return 4.0 * hits / darts;
}

static double normal(Xoshiro *rng) {
    double radius = sqrt(-2 * log(1 - uniform(rng)));
    return radius * cos(2 * M_PI * uniform(rng));
}

static double asian_call(Xoshiro *rng, long paths, double spot, double strike, double rate, double volatility, int months) {
    double drift = (rate - volatility * volatility / 2) / 12, spread = volatility * sqrt(1.0 / 12), payoff = 0;
    for (long path = 0; path < paths; path++) {
        double price = spot, total = 0;
        for (int month = 0; month < months; month++) {
            price *= exp(drift + spread * normal(rng));
            total += price;
        }
        double gain = total / months - strike;
        payoff += gain > 0 ? gain : 0;
    }
    return exp(-rate * months / 12) * payoff / paths;
}

int main(int argc, char **argv) {
    long paths = argc > 1 ? atol(argv[1]) : 1200000;
    Xoshiro rng = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 0x2545f4914f6cdd1d};
    printf("%.2f\n", estimate_pi(&rng, 150 * paths));
    printf("%.1f\n", asian_call(&rng, paths, 100, 103, 0.05, 0.2, 12));
}
