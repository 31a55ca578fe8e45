#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double above_half(double x) { return fdim(x, 0.5); }

static double exponent(double x) {
    int power;
    frexp(x, &power);
    return power;
}

static inline long total(double (*f)(double), long count) {
    double sum = 0;
    for (long i = 1; i <= count; i++) {
        sum += f((double)i / count);
    }
    return lrint(sum);
}

int main(int argc, char **argv) {
    long count = argc > 1 ? atol(argv[1]) : 5000000;
    printf("%ld\n", total(erf, 10 * count));
    printf("%ld\n", total(above_half, 20 * count));
    printf("%ld\n", total(exponent, count));
}
