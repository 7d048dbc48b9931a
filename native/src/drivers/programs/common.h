/* What the twins share: one ring, the random input of Inputs.java, and the digest of their results. */
#ifndef POLYHEAP_PROGRAMS_COMMON_H
#define POLYHEAP_PROGRAMS_COMMON_H

#include "../driver.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

typedef fmpz_mpoly_struct poly;

static fmpz_mpoly_ctx_t ring;
static const char *names[MAX_VARIABLES];
static uint64_t random_state;

/* When the last result was ready, and the time that the digests before it took. */
static double last_result, digest_seconds;

/* Starts a ring whose variables are these letters, or if there are none x1 to xn. */
static void start_ring(const char *letters, int count) {
    static char text[MAX_VARIABLES][16];
    problem.variables = letters ? (long)strlen(letters) : count;
    for (int v = 0; v < problem.variables; v++) {
        sprintf(text[v], letters ? "%c" : "x%d", letters ? letters[v] : v + 1);
        names[v] = text[v];
    }
    fmpz_mpoly_ctx_init(ring, problem.variables, ORD_LEX);
}

static poly *zeros(long count) {
    poly *all = calloc((size_t)count, sizeof *all);
    for (long i = 0; i < count; i++) {
        fmpz_mpoly_init(all + i, ring);
    }
    return all;
}

static void release(poly *all, long count) {
    for (long i = 0; i < count; i++) {
        fmpz_mpoly_clear(all + i, ring);
    }
    free(all);
}

static void parse(poly *to, const char *text) { require(fmpz_mpoly_set_str_pretty(to, text, names, ring) == 0, text); }

static int below(int bound) {
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((random_state >> 33) % (uint64_t)bound);
}

static void parse_random(poly *to, int variables, int terms, int degree) {
    char text[1024], *end = text;
    for (int i = 0; i < terms; i++) {
        *end++ = below(2) == 0 ? '+' : '-';
        *end++ = (char)('1' + below(9));
        for (int left = i == 0 ? degree : below(degree + 1); left > 0; left--) {
            *end++ = '*';
            end = stpcpy(end, names[below(variables)]);
        }
    }
    *end = 0;
    parse(to, text);
}

static void result(const poly *found) {
    static double digest_end;
    digest_seconds += result_terms > 0 ? digest_end - last_result : 0;
    last_result = now();
    unsigned long exponents[MAX_VARIABLES];
    uint64_t sum = 0;
    mpq_t value;
    mpq_init(value);
    for (long i = 0; i < found->length; i++) {
        fmpz_get_mpz(mpq_numref(value), found->coeffs + i);
        fmpz_mpoly_get_term_exp_ui(exponents, found, i, ring);
        sum = (sum + term_value(value, exponents)) % PRIME;
    }
    mpq_clear(value);
    result_terms += found->length;
    result_fingerprint = (result_fingerprint + times(sum, sum)) % PRIME;
    digest_end = now();
}

#endif
