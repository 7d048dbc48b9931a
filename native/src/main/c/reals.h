/* Residues below 2^50 in vectors of doubles, for processors that have a fused multiply-add but no IFMA: AVX2 and NEON.
 */
#ifndef POLYHEAP_REALS_H
#define POLYHEAP_REALS_H

#include "kernels.h"

#if X86
#define HAS_REALS 1
#define WIDTH 4
#define REALS __attribute__((target("avx2,fma,bmi,bmi2")))
#define FUSED(x, y, z) ((reals)_mm256_fmadd_pd(x, y, z))
#elif NEON
#define HAS_REALS 1
#define WIDTH 2
#define REALS
#define FUSED(x, y, z) ((reals)vfmaq_f64((float64x2_t)(z), (float64x2_t)(x), (float64x2_t)(y)))
#else
#define HAS_REALS 0
#endif

/* Adding this rounds to an integer, which the low bits then hold. */
#define ROUNDER 0x1.8p52
#define ROUNDER_BITS 0x4338000000000000

#if HAS_REALS
typedef double reals __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
typedef int64_t integers __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));

typedef struct {
    reals p, inverse;
    integers exact;
} real_prime;

REALS INLINE reals all_real(double x) { return x - (reals){0}; }

REALS INLINE reals to_reals(integers x) { return (reals)(x + ROUNDER_BITS) - ROUNDER; }

REALS INLINE reals load_reals(const word *from) { return to_reals(*(const integers *)from); }

REALS INLINE reals all_of(word x) { return to_reals((integers){0} + (int64_t)x); }

REALS INLINE real_prime real_prime_of(word p) {
    return (real_prime){all_of(p), 1 / all_of(p), (integers){0} + (int64_t)p};
}

/* Returns x * y modulo p, within 3/4 of p from zero. Both are within p from zero, and `ratio` is y / p. */
REALS INLINE reals real_times(reals x, reals y, reals ratio, real_prime m) {
    reals high = x * y;
    return FUSED(ROUNDER - FUSED(x, ratio, all_real(ROUNDER)), m.p, high) + FUSED(x, y, -high);
}

/* Takes an integer below 2^53 to within half of p from zero. */
REALS INLINE reals real_reduce(reals x, real_prime m) {
    return FUSED(ROUNDER - FUSED(x, m.inverse, all_real(ROUNDER)), m.p, x);
}

/*
 * An exact sum of up to eight products, which stays within 2^102 from zero. The offset makes `high` round each product
 * to a multiple of 2^51, and `low` gathers what is rounded off. That is half the work of reducing each product.
 */
#define LONG_OFFSET 0x1.8p103

typedef struct {
    reals high, low;
} long_sum;

REALS INLINE long_sum long_zero(void) { return (long_sum){all_real(LONG_OFFSET), all_real(-0.0)}; }

REALS INLINE void add_long(long_sum *sum, reals x, reals y) {
    reals high = FUSED(x, y, sum->high);
    sum->low += FUSED(x, y, sum->high - high);
    sum->high = high;
}

/* Takes such a sum, of less than 4p^2, to within 2p from zero. The first quotient is rounded to an even number. */
REALS INLINE reals shorten_long(long_sum sum, real_prime m) {
    reals high = sum.high - LONG_OFFSET;
    reals rest = FUSED(2 * ROUNDER - FUSED(high, m.inverse, all_real(2 * ROUNDER)), m.p, high);
    return rest + real_reduce(sum.low, m);
}

REALS INLINE integers lift_all(integers x, real_prime m) { return x + (m.exact & (integers)(x < 0)); }

/* Returns the residue of a number within p from zero. */
REALS INLINE integers from_reals(reals x, real_prime m) { return lift_all((integers)(x + ROUNDER) - ROUNDER_BITS, m); }
#endif

#endif
