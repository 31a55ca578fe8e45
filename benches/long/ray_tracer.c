#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

typedef struct {
    double x, y, z;
} Vec3;

static inline Vec3 add(Vec3 a, Vec3 b) { return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z}; }
static inline Vec3 subtract(Vec3 a, Vec3 b) { return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline Vec3 scale(double k, Vec3 a) { return (Vec3){k * a.x, k * a.y, k * a.z}; }
static inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline Vec3 unit(Vec3 a) { return scale(1 / sqrt(dot(a, a)), a); }

typedef struct {
    Vec3 origin, direction;
} Ray;

typedef struct {
    Vec3 centre;
    double radius;
    Vec3 colour;
} Sphere;

enum { SPHERES = 31 };
static Sphere spheres[SPHERES] = {{{0, -1003, 10}, 1000, {0.8, 0.8, 0.8}}};
static const Vec3 SKY = {0.4, 0.6, 0.9};

static inline double distance(Ray ray, const Sphere *sphere) {
    Vec3 offset = subtract(sphere->centre, ray.origin);
    double along = dot(offset, ray.direction);
    double discriminant = along * along - dot(offset, offset) + sphere->radius * sphere->radius;
    if (discriminant < 0) return INFINITY;
    double t = along - sqrt(discriminant);
    return t > 1e-6 ? t : INFINITY;
}

static bool is_blocked(Ray ray) {
    for (int i = 0; i < SPHERES; i++) {
        if (distance(ray, &spheres[i]) < INFINITY) return true;
    }
    return false;
}

static Vec3 trace(Ray ray, int depth) {
    double nearest = INFINITY;
    const Sphere *hit = NULL;
    for (int i = 0; i < SPHERES; i++) {
        double t = distance(ray, &spheres[i]);
        if (t < nearest) {
            nearest = t;
            hit = &spheres[i];
        }
    }
    if (!hit) return SKY;
    Vec3 point = add(ray.origin, scale(nearest, ray.direction));
    Vec3 normal = unit(subtract(point, hit->centre)), light = unit((Vec3){1, 2, -1});
    double facing = dot(normal, light);
    Vec3 colour = scale(is_blocked((Ray){point, light}) || facing < 0 ? 0.1 : 0.1 + 0.6 * facing, hit->colour);
    if (depth == 0) return colour;
    Vec3 reflected = subtract(ray.direction, scale(2 * dot(ray.direction, normal), normal));
    return add(colour, scale(0.3, trace((Ray){point, reflected}, depth - 1)));
}

static Vec3 random_vector(Lcg *rng) {
    double x = uniform(rng), y = uniform(rng), z = uniform(rng);
    return (Vec3){x, y, z};
}

int main(int argc, char **argv) {
    long side = argc > 1 ? atol(argv[1]) : 1900;
    Lcg rng = {6};
    for (int i = 1; i < SPHERES; i++) {
        Vec3 place = random_vector(&rng), colour = random_vector(&rng);
        spheres[i] = (Sphere){{12 * place.x - 6, 8 * place.y - 2, 8 * place.z + 8}, 0.4 + uniform(&rng), colour};
    }
    Vec3 total = {0, 0, 0};
    for (long row = 1; row <= side; row++) {
        for (long column = 1; column <= side; column++) {
            Vec3 direction = unit((Vec3){(double)column / side - 0.5, 0.5 - (double)row / side, 1});
            total = add(total, trace((Ray){{0, 0, 0}, direction}, 4));
        }
    }
    Vec3 mean = scale(1e5 / (side * side), total);
    printf("%ld %ld %ld\n", lrint(mean.x), lrint(mean.y), lrint(mean.z));
}
