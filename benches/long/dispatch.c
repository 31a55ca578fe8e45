// The set of filters is open, as an abstract type's is, so each carries a pointer to its function.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

enum { FILTERS = 50 };

typedef struct Filter {
    double (*apply)(struct Filter *, double);
    double parameter, state;
} Filter;

static double gain(Filter *f, double x) { return f->parameter * x; }
static double offset(Filter *f, double x) { return x + f->parameter; }
static double clip(Filter *f, double x) { return x > f->parameter ? f->parameter : x < -f->parameter ? -f->parameter : x; }
static double saturate(Filter *f, double x) { return x / (1 + f->parameter * fabs(x)); }
static double smooth(Filter *f, double x) { return f->state += f->parameter * (x - f->state); }

static double echo(Filter *f, double x) {
    double y = x + f->parameter * f->state;
    f->state = x;
    return y;
}

static Filter random_filter(Lcg *rng) {
    int kind = below(rng, 6);
    double p = uniform(rng);
    switch (kind) {
    case 0: return (Filter){gain, 0.5 + p, 0};
    case 1: return (Filter){offset, 0.2 * p - 0.1, 0};
    case 2: return (Filter){clip, 1 + p, 0};
    case 3: return (Filter){saturate, 0.2 * p, 0};
    case 4: return (Filter){smooth, 0.5 + 0.5 * p, 0};
    default: return (Filter){echo, 0.3 * p, 0};
    }
}

int main(int argc, char **argv) {
    long samples = argc > 1 ? atol(argv[1]) : 600000;
    Lcg rng = {11};
    Filter filters[FILTERS];
    for (int i = 0; i < FILTERS; i++) filters[i] = random_filter(&rng);
    double power = 0;
    for (long sample = 0; sample < samples; sample++) {
        double x = 2 * uniform(&rng) - 1;
        for (Filter *f = filters; f < filters + FILTERS; f++) x = f->apply(f, x);
        power += x * x;
    }
    printf("%ld\n", lrint(1e6 * power / samples));
}
