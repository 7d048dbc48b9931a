/* The operations that the two FLINT drivers know. */
#ifndef POLYHEAP_OPERATIONS_H
#define POLYHEAP_OPERATIONS_H

#include "driver.h"

static enum {
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    POWER,
    GCD,
    RESULTANT,
    ADD,
    TRUNCATED,
    SQUARE_FREE,
    SUBSTITUTE,
    CONTENT,
    SQRT,
    EXTENDED_GCD,
    DERIVATIVE,
    FACTOR,
    OTHER
} operation;

static void choose_operation(void) {
    static const char *names[] = {"multiply",  "divide", "remainder",    "power",       "gcd",
                                  "resultant", "add",    "truncated",    "square_free", "substitute",
                                  "content",   "sqrt",   "extended_gcd", "derivative",  "factor"};
    for (operation = MULTIPLY; operation < OTHER && !is(names[operation]);) {
        operation++;
    }
    operation = is("quotient") ? DIVIDE : operation;
}

/* Returns a factor's part of its product's fingerprint, which depends on neither the order nor the signs. */
static uint64_t factor_value(uint64_t value, long multiplicity) {
    return times(times(value, value), (uint64_t)multiplicity);
}

/* Of two square roots, the one whose leading residue is the smaller is compared. */
static int is_upper_residue(const mpq_t value) {
    mpz_t twice;
    mpz_init(twice);
    mpz_mul_2exp(twice, mpq_numref(value), 1);
    int upper = mpz_sgn(problem.modulus) != 0 && mpz_cmp(twice, problem.modulus) > 0;
    mpz_clear(twice);
    return upper;
}

#endif
