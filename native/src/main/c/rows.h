/* What the RowKernels share. */
#ifndef POLYHEAP_ROWS_H
#define POLYHEAP_ROWS_H

#include "modulus.h"
#include "reals.h"

#define FMA_BELOW ((word)1 << 50)
/* Below this, a sum of three products is exact in a double. */
#define EXACT_BELOW ((word)1 << 25)
/* Up to this, residues are half a word, and vectors multiply them as integers. */
#define HALF_WORD ((word)1 << 32)

INLINE word reduce_any(word top, wide x, modulus m) {
    word high = (word)(x >> 64);
    if (top || high >= m.p) {
        high = reduce((wide)(top ? reduce(top, m) : 0) << 64 | high, m);
    }
    return reduce((wide)high << 64 | (word)x, m);
}

#if X86
typedef word halves __attribute__((vector_size(32), aligned(8), may_alias));

/* It is not forced inline, so that code for plain processors may name it in a branch that is never taken. */
__attribute__((target("avx2"))) static inline void add_halves(const word *x, const halves *y, halves *sums,
                                                              halves *uppers) {
    halves product = (halves)_mm256_mul_epu32(*(const __m256i_u *)x, (__m256i)*y);
    *sums += product;
    *uppers += product >> 32;
}
#endif

/* Joins a sum of products of half words that has wrapped with the sum of their upper halves, which tells how often. */
INLINE wide unwrapped(word sum, word uppers) { return ((wide)uppers << 32) + (sum - (uppers << 32)); }

#endif
