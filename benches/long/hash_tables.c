// One growing table with linear probing serves all three: a pair of coordinates and a short string each fit in a word.
#include <stdio.h>
#include <stdlib.h>

#include "common/lcg.h"

// A slot is empty if its count is zero.
typedef struct {
    uint64_t key;
    long count;
} Slot;

typedef struct {
    Slot *slots;
    long used;
    int bits;
} Table;

static Table new_table(int bits) { return (Table){calloc(1L << bits, sizeof(Slot)), 0, bits}; }

static Slot *find(const Table *table, uint64_t key) {
    uint64_t mask = (1L << table->bits) - 1, mixed = key * 0x9e3779b97f4a7c15;
    uint64_t i = (mixed ^ mixed >> 32) * 0x9e3779b97f4a7c15 >> (64 - table->bits);
    while (table->slots[i].count && table->slots[i].key != key) i = (i + 1) & mask;
    return &table->slots[i];
}

static void grow(Table *table) {
    Table larger = new_table(table->bits + 1);
    for (long i = 0; i < 1L << table->bits; i++) {
        if (table->slots[i].count) *find(&larger, table->slots[i].key) = table->slots[i];
    }
    larger.used = table->used;
    free(table->slots);
    *table = larger;
}

static void increment(Table *table, uint64_t key) {
    Slot *slot = find(table, key);
    if (slot->count++) return;
    slot->key = key;
    if (2 * ++table->used > 1L << table->bits) grow(table);
}

static long score_and_free(Table table) {
    long score = table.used;
    for (long i = 0; i < 1L << table.bits; i++) score += table.slots[i].count * table.slots[i].count;
    free(table.slots);
    return score;
}

static Table count_numbers(Lcg *rng, long n) {
    Table counts = new_table(4);
    for (long i = 0; i < n; i++) increment(&counts, below(rng, 50000) * 7919);
    return counts;
}

static Table count_visits(Lcg *rng, long n) {
    Table visits = new_table(4);
    uint32_t x = 0, y = 0;
    for (long i = 0; i < n; i++) {
        x += below(rng, 3) - 1;
        y += below(rng, 3) - 1;
        increment(&visits, (uint64_t)x << 32 | y);
    }
    return visits;
}

static Table count_kmers(Lcg *rng, long n, int k) {
    char *genome = malloc(n);
    for (long i = 0; i < n; i++) genome[i] = "ACGT"[below(rng, 4)];
    Table counts = new_table(4);
    uint64_t window = 0, mask = (1UL << 8 * k) - 1;
    for (long i = 0; i < n; i++) {
        window = (window << 8 | genome[i]) & mask;
        if (i >= k - 1) increment(&counts, window);
    }
    free(genome);
    return counts;
}

int main(int argc, char **argv) {
    long rounds = argc > 1 ? atol(argv[1]) : 16;
    Lcg rng = {9};
    long numbers = 0, visits = 0, kmers = 0;
    for (long round = 0; round < rounds; round++) {
        numbers += score_and_free(count_numbers(&rng, 500000));
        visits += score_and_free(count_visits(&rng, 200000));
        kmers += score_and_free(count_kmers(&rng, 100000, 7));
    }
    printf("%ld %ld %ld\n", numbers, visits, kmers);
}
