/* Products modulo a prime below 2^50, with Montgomery's radix 2^52: one at a time, in doubles, and with IFMA. */
#ifndef POLYHEAP_MONTGOMERY_H
#define POLYHEAP_MONTGOMERY_H
#include "reals.h"

#define MASK (((word)1 << 52) - 1)

typedef struct {
    word p, inverse;
} prime;

INLINE prime prime_of(word p) {
    word x = p;
    for (int i = 0; i < 5; i++) {
        x *= 2 - p * x;
    }
    return (prime){p, x & MASK};
}

INLINE word lift(word x, prime m) { return x + (m.p & (word)((int64_t)x >> 63)); }

/* Returns x / 2^52, less than the prime away from x's high part. */
INLINE word step(wide x, prime m) { return (word)(x >> 52) - (word)((wide)((word)x * m.inverse & MASK) * m.p >> 52); }

INLINE word times(word x, word y, prime m) { return lift(step((wide)x * y, m), m); }

/* Returns a sum of products over 2^104. */
INLINE word reduce(wide sum, prime m) { return lift(step(step(sum, m) + m.p, m), m); }

#if HAS_REALS
/* Returns the residue of a sum over 2^104, for which `scale` is that of 1. */
REALS INLINE integers finish_reals(reals sum, reals scale, real_prime p) {
    return from_reals(real_times(real_reduce(sum, p), scale, scale * p.inverse, p), p);
}
#endif

#if X86
typedef __m512i lanes;
#define ALL(x) _mm512_set1_epi64((long long)(x))
#define LOW(sum, x, y) _mm512_madd52lo_epu64(sum, x, y)
#define HIGH(sum, x, y) _mm512_madd52hi_epu64(sum, x, y)
#define ZERO _mm512_setzero_si512()

IFMA INLINE lanes lift8(lanes x, lanes p) { return _mm512_min_epu64(x, _mm512_add_epi64(x, p)); }

/* `companion` is the factor times the prime's inverse. */
IFMA INLINE lanes times8(lanes x, lanes factor, lanes companion, lanes p) {
    return lift8(_mm512_sub_epi64(HIGH(ZERO, x, factor), HIGH(ZERO, LOW(ZERO, x, companion), p)), p);
}

IFMA INLINE lanes step8(lanes low, lanes high, lanes p, lanes inverse) {
    return _mm512_sub_epi64(_mm512_add_epi64(high, _mm512_srli_epi64(low, 52)), HIGH(ZERO, LOW(ZERO, low, inverse), p));
}

IFMA INLINE lanes reduce8(lanes low, lanes high, lanes p, lanes inverse) {
    return lift8(step8(_mm512_add_epi64(step8(low, high, p, inverse), p), ZERO, p, inverse), p);
}
#endif

#if X86
#define WITH_REALS(level, name) ((level) >= LEVEL_AVX2 ? name##_reals : name##_portable)
#define FASTEST(level, name) ((level) >= LEVEL_IFMA ? name##_ifma : WITH_REALS(level, name))
#elif HAS_REALS
#define WITH_REALS(level, name) ((level) >= LEVEL_NEON ? name##_reals : name##_portable)
#define FASTEST WITH_REALS
#else
#define WITH_REALS BEST
#define FASTEST BEST
#endif

#endif
