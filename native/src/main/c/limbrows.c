/*
 * The RowKernels on residues of several limbs. The context is the inverse of -p modulo 2^64, then p, then the factor
 * that undoes a sum's reduction, and then room.
 */
#include "column.h"

/* Up to this many limbs the loops are unrolled. */
#define UNROLLED 4

INLINE void add_products(column *sum, const word *x, long x_step, const word *y, long y_step, long count) {
#pragma GCC unroll 4
    for (long i = 0; i < count; i++, x += x_step, y += y_step) {
        add_to_column(sum, (wide)*x * *y);
    }
}

INLINE void add_column(column *sum, long k, long n, const word *x, long x_step, const word *y, long y_step,
                       long terms) {
    const long first = k < n ? 0 : k - n + 1, end = k < n ? k + 1 : n;
    /* The longer loop goes inside. */
    for (long i = first; terms > n && i < end; i++) {
        add_products(sum, x + i, x_step, y + k - i, y_step, terms);
    }
    for (long term = 0; terms <= n && term < terms; term++) {
        add_products(sum, x + term * x_step + first, 1, y + term * y_step + k - first, -1, end - first);
    }
}

/*
 * Montgomery's reduction of a sum of products by so many words, column by column (Koc, Acar and Kaliski, "Analyzing and
 * comparing Montgomery multiplication algorithms"). It writes n + 1 words, below 2p, and uses `rounds` more after them.
 */
INLINE void reduce_sum(long n, long rounds, word *t, const word *x, long x_step, const word *y, long y_step, long terms,
                       const word *context) {
    const word *p = context + 1;
    word *factors = t + n + 1;
    column sum = {0, 0, 0};
#pragma GCC unroll 1
    for (long k = 0; k < rounds + n; k++) {
        const long first = k < n ? 0 : k - n + 1;
        add_column(&sum, k, n, x, x_step, y, y_step, terms);
        add_products(&sum, factors + first, 1, p + k - first, -1, (k < rounds ? k : rounds) - first);
        if (k < rounds) {
            factors[k] = sum.low * context[0];
            add_to_column(&sum, (wide)factors[k] * p[0]);
        } else {
            t[k - rounds] = sum.low;
        }
        sum = (column){sum.middle, sum.high, 0};
    }
    t[n] = sum.low;
}

/* The same for one short product, a limb of y at a time, which stays in registers. */
INLINE void reduce_short(long n, word *t, const word *x, const word *y, const word *context) {
    const word *p = context + 1;
    for (long k = 0; k <= n; k++) {
        t[k] = 0;
    }
    for (long i = 0; i < n; i++) {
        word carry = 0, other = 0, factor = (t[0] + x[0] * y[i]) * context[0];
        multiply_add(factor, p[0], multiply_add(x[0], y[i], t[0], &carry), &other);
        for (long k = 1; k < n; k++) {
            t[k - 1] = multiply_add(factor, p[k], multiply_add(x[k], y[i], t[k], &carry), &other);
        }
        wide top = (wide)t[n] + carry + other;
        t[n - 1] = (word)top, t[n] = (word)(top >> 64);
    }
}

/* Subtracts p from n + 1 words if they are not below it, and copies the lower n. */
INLINE void lower(long n, word *to, word *t, const word *p) {
    unsigned char carry = 1;
    for (long k = 0; k < n; k++) {
        carry = add_carry(carry, t[k], ~p[k], to + k);
    }
    word below = -(word)(t[n] + carry == 0);
    t[n] = (t[n] + carry - 1) & ~below;
    for (long k = 0; k < n; k++) {
        to[k] = t[k] = (t[k] & below) | (to[k] & ~below);
    }
}

INLINE void montgomery(long n, word *to, const word *x, const word *y, long adds, word *context) {
    word local[UNROLLED + 2], *t = n <= UNROLLED ? local : context + 1 + 2 * n;
    n <= UNROLLED ? reduce_short(n, t, x, y, context) : reduce_sum(n, n, t, x, 0, y, 0, 1, context);
    unsigned char carry = 0;
    for (long k = 0; adds && k < n; k++) {
        carry = add_carry(carry, t[k], to[k], t + k);
    }
    t[n] += carry;
    for (long round = 0; round <= adds; round++) {
        lower(n, to, t, context + 1);
    }
}

INLINE long montgomery_row(long n, word *to, long to_step, const word *x, long x_step, const word *y, long y_step,
                           long count, long adds, word *context) {
    for (long i = 0; i < count; i++) {
        montgomery(n, to + i * to_step, x + i * x_step, y + i * y_step, adds, context);
    }
    return 0;
}

EXPORT long polyheap_row_montgomery(long limbs, word *to, long to_step, const word *x, long x_step, const word *y,
                                    long y_step, long count, long adds, word *context) {
#define ROW(unused, n) montgomery_row(n, to, to_step, x, x_step, y, y_step, count, adds, context)
    return limbs == UNROLLED ? ROW(0, UNROLLED) : BY_WIDTH(ROW, 0, limbs);
}

INLINE int is_zero(const word *x, long n) {
    long k = 0;
    for (; k < n && !x[k]; k++) {
    }
    return k == n;
}

INLINE long sums(long n, word *to, const word *x, long x_step, long across, const word *y, long y_step, long terms,
                 long count, word *context) {
    word *t = context + 1 + 2 * n, *reduced = t + 2 * n + 2;
    for (long j = 0; j < count; j++, to += n, x += across, y += n) {
        /* The rows of a product of polynomials are padded with zeros. */
        long first = 0, end = terms;
        for (; first < end && is_zero(y + first * y_step, n); first++) {
        }
        for (; first < end && is_zero(y + (end - 1) * y_step, n); end--) {
        }
        if (first < end) {
            reduce_sum(n, n + 1, t, x + first * x_step, x_step, y + first * y_step, y_step, end - first, context);
            lower(n, reduced, t, context + 1);
            montgomery(n, to, context + 1 + n, reduced, 1, context);
        }
    }
    return 0;
}

EXPORT long polyheap_row_limb_sums(long limbs, word *to, const word *x, long x_step, long across, const word *y,
                                   long y_step, long terms, long count, word *context) {
#define SUMS(unused, n) sums(n, to, x, x_step *n, across *n, y, y_step *n, terms, count, context)
    return limbs == 2 ? SUMS(0, 2) : SUMS(0, limbs);
}
