/* Reduction modulo a word. */
#ifndef POLYHEAP_MODULUS_H
#define POLYHEAP_MODULUS_H

#include "kernels.h"

/* A modulus below 2^63, with the reciprocal of Moller and Granlund. */
typedef struct {
    word p, reciprocal;
} modulus;

/* Reduces a double word whose high word is below the modulus. */
INLINE word reduce(wide x, modulus m) {
    int shift = __builtin_clzll(m.p);
    word divisor = m.p << shift, top = (word)(x >> 64) << shift | (word)x >> (64 - shift), bottom = (word)x << shift;
    wide estimate = (wide)m.reciprocal * top + ((wide)top << 64 | bottom);
    word rest = bottom - ((word)(estimate >> 64) + 1) * divisor;
    rest += divisor & -(word)(rest > (word)estimate);
    return (rest >= divisor ? rest - divisor : rest) >> shift;
}

#endif
