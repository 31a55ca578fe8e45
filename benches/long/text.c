// The text is ASCII, and is cut up in place.
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/lcg.h"

enum { LINES = 1000, LONGEST_LINE = 64 };
static const char *const WORDS[] = {"get",        "put",     "error",     "level", "address",
                                    "bookkeeper", "success", "committee", "noon",  "timeout"};

static void write_log(Lcg *rng, char *out) {
    for (int line = 0; line < LINES; line++) {
        char message[LONGEST_LINE], *end = message;
        for (int word = 0; word < 5; word++) {
            if (word > 0) *end++ = ' ';
            end = stpcpy(end, WORDS[below(rng, sizeof WORDS / sizeof *WORDS)]);
        }
        out += sprintf(out, "%d,%s\n", (int)below(rng, 100000), message);
    }
}

static void run_lengths(const char *text, char *out) {
    while (*text) {
        int run = 1;
        while (text[run] == *text) run++;
        if (run > 9) out += sprintf(out, "%d", run);
        else if (run > 1) *out++ = '0' + run;
        *out++ = *text;
        text += run;
    }
    *out = 0;
}

static bool is_palindrome(const char *word) {
    for (const char *end = word + strlen(word) - 1; word < end; word++, end--) {
        if (*word != *end) return false;
    }
    return true;
}

int main(int argc, char **argv) {
    long logs = argc > 1 ? atol(argv[1]) : 150;
    Lcg rng = {8};
    long failed = 0, palindromes = 0, vowels = 0, checksum = 0;
    static char text[LINES * LONGEST_LINE];
    for (long i = 0; i < logs; i++) {
        write_log(&rng, text);
        for (char *rest = text; *rest;) {
            char *number = strsep(&rest, ","), *message = strsep(&rest, "\n");
            if (strstr(message, "error")) failed += atol(number);
            char upper[LONGEST_LINE], encoded[LONGEST_LINE], *end = upper;
            for (const char *c = message; *c; c++) {
                vowels += *c == 'a' || *c == 'e' || *c == 'i' || *c == 'o' || *c == 'u';
                *end++ = toupper(*c);
            }
            *end = 0;
            while (message) palindromes += is_palindrome(strsep(&message, " "));
            run_lengths(upper, encoded);
            for (const char *c = encoded; *c; c++) checksum = (31 * checksum + *c) % 1000000007;
        }
    }
    printf("%ld %ld %ld %ld\n", failed, palindromes, vowels, checksum);
}
