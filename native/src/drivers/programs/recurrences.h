/* The twins that run a recurrence of products and sums. */
#include "common.h"

static void lie(void) {
    start_ring("xyzsrb", 0);
    poly *field = zeros(7), *f = field + 3, *next = field + 4, *slope = field + 5, *product = field + 6;
    parse(field, "s*(y - x)");
    parse(field + 1, "x*(r - z) - y");
    parse(field + 2, "x*y - b*z");
    fmpz_mpoly_gen(f, 0, ring);
    for (int order = 0; order < 32; order++) {
        fmpz_mpoly_zero(next, ring);
        for (int i = 0; i < 3; i++) {
            fmpz_mpoly_derivative(slope, f, i, ring);
            fmpz_mpoly_mul(product, slope, field + i, ring);
            fmpz_mpoly_add(next, next, product, ring);
        }
        fmpz_mpoly_swap(f, next, ring);
    }
    result(f);
    release(field, 7);
}

static void bell(void) {
    enum { ORDER = 45 };
    start_ring(NULL, ORDER);
    poly *all = zeros(ORDER + 3), *term = all + ORDER + 1, *product = all + ORDER + 2;
    fmpz_mpoly_one(all, ring);
    for (int n = 0; n < ORDER; n++) {
        long binomial = 1;
        for (int i = 0; i <= n; i++) {
            fmpz_mpoly_gen(term, i, ring);
            fmpz_mpoly_scalar_mul_si(term, term, binomial, ring);
            fmpz_mpoly_mul(product, all + n - i, term, ring);
            fmpz_mpoly_add(all + n + 1, all + n + 1, product, ring);
            binomial = binomial * (n - i) / (i + 1);
        }
    }
    result(all + ORDER);
    release(all, ORDER + 3);
}

static void transfer(void) {
    enum { STATES = 64 };
    start_ring("uh", 0);
    poly *weights = zeros(STATES), *monomial = zeros(2), *product = monomial + 1;
    for (int state = 0; state < STATES; state++) {
        fmpz_mpoly_one(weights + state, ring);
    }
    for (int row = 0; row < 8; row++) {
        poly *next = zeros(STATES);
        for (unsigned to = 0; to < STATES; to++) {
            for (unsigned from = 0; from < STATES; from++) {
                ulong exponents[] = {__builtin_popcount(from ^ to) +
                                         __builtin_popcount((to ^ to >> 1) & (STATES / 2 - 1)),
                                     __builtin_popcount(to)};
                fmpz_mpoly_zero(monomial, ring);
                fmpz_mpoly_push_term_ui_ui(monomial, 1, exponents, ring);
                fmpz_mpoly_mul(product, weights + from, monomial, ring);
                fmpz_mpoly_add(next + to, next + to, product, ring);
            }
        }
        release(weights, STATES);
        weights = next;
    }
    for (int state = 1; state < STATES; state++) {
        fmpz_mpoly_add(weights, weights, weights + state, ring);
    }
    result(weights);
    release(weights, STATES);
    release(monomial, 2);
}

static void jacobi(void) {
    start_ring("xab", 0);
    poly *p = zeros(6), *square = p + 1, *slope = p + 2, *factor = p + 3, *first = p + 4, *second = p + 5;
    parse(square, "x^2 - 1");
    parse(slope, "(a + b)*x + a - b");
    fmpz_mpoly_one(p, ring);
    for (int k = 56; k > 0; k--) {
        fmpz_mpoly_derivative(second, p, 0, ring);
        fmpz_mpoly_mul(first, second, square, ring);
        fmpz_mpoly_gen(factor, 0, ring);
        fmpz_mpoly_scalar_mul_si(factor, factor, 2 * k, ring);
        fmpz_mpoly_add(factor, slope, factor, ring);
        fmpz_mpoly_mul(second, p, factor, ring);
        fmpz_mpoly_add(p, first, second, ring);
    }
    result(p);
    release(p, 6);
}

static void newton(void) {
    enum { ROOTS = 10, POWER = 64 };
    start_ring(NULL, ROOTS);
    poly *sums = zeros(POWER + 2), *product = sums + POWER + 1, *e = zeros(ROOTS);
    for (int i = 0; i < ROOTS; i++) {
        fmpz_mpoly_gen(e + i, i, ring);
    }
    for (int k = 1; k <= POWER; k++) {
        if (k <= ROOTS) {
            fmpz_mpoly_scalar_mul_si(sums + k, e + k - 1, k % 2 == 1 ? k : -k, ring);
        }
        for (int i = 1; i < k && i <= ROOTS; i++) {
            fmpz_mpoly_mul(product, e + i - 1, sums + k - i, ring);
            (i % 2 == 1 ? fmpz_mpoly_add : fmpz_mpoly_sub)(sums + k, sums + k, product, ring);
        }
    }
    result(sums + POWER);
    release(sums, POWER + 2);
    release(e, ROOTS);
}

static void times_power(poly *to, const poly *factor, const poly *base, ulong exponent) {
    fmpz_mpoly_pow_ui(to, base, exponent, ring);
    fmpz_mpoly_mul(to, factor, to, ring);
}

static void torsion(void) {
    start_ring("xab", 0);
    poly *f = zeros(30), *curve = f + 27, *first = f + 28, *second = f + 29;
    parse(curve, "16*(x^3 + a*x + b)^2");
    fmpz_mpoly_one(f + 1, ring);
    fmpz_mpoly_one(f + 2, ring);
    parse(f + 3, "3*x^4 + 6*a*x^2 + 12*b*x - a^2");
    parse(f + 4, "2*(x^6 + 5*a*x^4 + 20*b*x^3 - 5*a^2*x^2 - 4*a*b*x - 8*b^2 - a^3)");
    for (int n = 5; n <= 26; n++) {
        int m = n / 2;
        if (n % 2 == 0) {
            times_power(first, f + m + 2, f + m - 1, 2);
            times_power(second, f + m - 2, f + m + 1, 2);
            fmpz_mpoly_sub(first, first, second, ring);
            fmpz_mpoly_mul(f + n, f + m, first, ring);
        } else {
            times_power(first, f + m + 2, f + m, 3);
            times_power(second, f + m - 1, f + m + 1, 3);
            poly *even = m % 2 == 0 ? first : second;
            fmpz_mpoly_mul(even, even, curve, ring);
            fmpz_mpoly_sub(f + n, first, second, ring);
        }
    }
    result(f + 25);
    result(f + 26);
    release(f, 30);
}
