#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/lcg.h"

enum { LENGTH = 1000 };

// Writes the subsequence to `common`, and returns its length.
static long lcs(const uint8_t *a, long n, const uint8_t *b, long m, uint8_t *common) {
    long (*table)[n + 1] = malloc((m + 1) * sizeof *table);
    memset(table[0], 0, sizeof *table);
    for (long j = 0; j < m; j++) {
        const long *above = table[j];
        long *row = table[j + 1], left = row[0] = 0;
        for (long i = 0; i < n; i++) {
            if (a[i] == b[j]) left = above[i] + 1;
            else if (above[i + 1] > left) left = above[i + 1];
            row[i + 1] = left;
        }
    }
    long length = table[m][n];
    for (long i = n, j = m, k = length; i > 0 && j > 0;) {
        if (a[i - 1] == b[j - 1]) {
            common[--k] = a[--i];
            j--;
        } else if (table[j][i - 1] >= table[j - 1][i]) {
            i--;
        } else {
            j--;
        }
    }
    free(table);
    return length;
}

int main(int argc, char **argv) {
    long pairs = argc > 1 ? atol(argv[1]) : 250;
    Lcg rng = {1};
    long total = 0, checksum = 0;
    for (long pair = 0; pair < pairs; pair++) {
        uint8_t a[LENGTH], b[LENGTH], common[LENGTH];
        for (int i = 0; i < LENGTH; i++) a[i] = below(&rng, 20);
        for (int i = 0; i < LENGTH; i++) b[i] = below(&rng, 20);
        long length = lcs(a, LENGTH, b, LENGTH, common);
        total += length;
        for (long i = 0; i < length; i++) checksum += common[i];
    }
    printf("%ld %ld\n", total, checksum);
}
