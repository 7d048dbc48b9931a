/* RowKernels.montgomery: rows of residues of several limbs. */
#include "kernels.h"

/* Montgomery's product, a limb of y at a time. The context is the inverse of -p modulo 2^64, p, and room for the sum.
 */
INLINE void montgomery(long n, word *to, const word *x, const word *y, long adds, word *context) {
    const word *p = context + 1;
    word local[6], *t = n <= 4 ? local : context + 1 + n;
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
    unsigned char carry = 0;
    for (long k = 0; adds && k < n; k++) {
        carry = add_carry(carry, t[k], to[k], t + k);
    }
    t[n] += carry;
    for (long round = 0; round <= adds; round++) {
        carry = 1;
        for (long k = 0; k < n; k++) {
            carry = add_carry(carry, t[k], ~p[k], to + k);
        }
        word below = -(word)(t[n] + carry == 0);
        t[n] = (t[n] + carry - 1) & ~below;
        for (long k = 0; k < n; k++) {
            to[k] = t[k] = (t[k] & below) | (to[k] & ~below);
        }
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
    return limbs == 4 ? ROW(0, 4) : BY_WIDTH(ROW, 0, limbs);
}
