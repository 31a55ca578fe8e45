// A linear congruential generator, so that a program and its twin get the same input.
#include <stdint.h>

typedef struct {
    uint64_t state;
} Lcg;

static inline int64_t next(Lcg *rng) {
    rng->state = rng->state * 6364136223846793005u + 1442695040888963407u;
    return rng->state >> 33;
}

static inline int64_t below(Lcg *rng, int64_t limit) { return next(rng) % limit; }
static inline double uniform(Lcg *rng) { return next(rng) / 0x1p31; }
