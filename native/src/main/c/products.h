/* What the kernels that multiply records share. */
#ifndef POLYHEAP_PRODUCTS_H
#define POLYHEAP_PRODUCTS_H

#include "kernels.h"

/* CellShape.MAX_KERNEL_LIMBS */
#define MAX_LIMBS 8

/* Unpacks CellShape.code(). */
INLINE shape shape_of(long code) {
    return (shape){(code >> 8) & 0xff, (code >> 16) & 0xffff, (code >> 32) & 0xffff, code >> 48};
}

INLINE long record_words(shape s, long limbs) { return s.kind == KIND_LIMBS ? 2 + limbs : 2; }

typedef void wide_adder(word *cell, long words, const word *shorter, const word *longer);

/* By the longer length less one, and then the shorter. */
extern __attribute__((visibility("hidden"))) wide_adder *const wide_adders[MAX_LIMBS][MAX_LIMBS];

INLINE void add_limbs(word *cell, shape s, const word *a, const word *b) {
    if (!__builtin_constant_p(s.left_limbs * s.right_limbs)) {
        s.left_limbs <= s.right_limbs ? wide_adders[s.right_limbs - 1][s.left_limbs - 1](cell, s.words, a, b)
                                      : wide_adders[s.left_limbs - 1][s.right_limbs - 1](cell, s.words, b, a);
        return;
    }
    word product[2 * MAX_LIMBS];
#pragma GCC unroll 8
    for (long i = 0; i < s.left_limbs; i++) {
        word carry = 0;
#pragma GCC unroll 8
        for (long j = 0; j < s.right_limbs; j++) {
            product[i + j] = multiply_add(a[2 + i], b[2 + j], i == 0 ? 0 : product[i + j], &carry);
        }
        product[i + s.right_limbs] = carry;
    }
    /* Subtracting is adding the complement and one. */
    word sign = (word)((int64_t)(a[1] ^ b[1]) >> 63);
    long length = s.left_limbs + s.right_limbs;
    for (long i = 0; i < length; i++) {
        product[i] ^= sign;
    }
#if X86
#define PART(i) "r"(i < length ? product[i] : sign)
#define ADD_WORDS(count, instructions, ...)                                                                            \
    if (s.words == count) {                                                                                            \
        __asm__("btq $0, %2; adcq %3, (%1); adcq %4, 8(%1);" instructions                                              \
                : "+m"(*(word(*)[count])cell)                                                                          \
                : "r"(cell), "r"(sign), PART(0), __VA_ARGS__                                                           \
                : "cc");                                                                                               \
        return;                                                                                                        \
    }
    ADD_WORDS(2, "", PART(1))
    ADD_WORDS(3, "adcq %5, 16(%1)", PART(1), PART(2))
    ADD_WORDS(4, "adcq %5, 16(%1); adcq %6, 24(%1)", PART(1), PART(2), PART(3))
    ADD_WORDS(5, "adcq %5, 16(%1); adcq %6, 24(%1); adcq %7, 32(%1)", PART(1), PART(2), PART(3), PART(4))
    ADD_WORDS(6, "adcq %5, 16(%1); adcq %6, 24(%1); adcq %7, 32(%1); adcq %8, 40(%1)", PART(1), PART(2), PART(3),
              PART(4), PART(5))
#endif
    unsigned char carry = sign & 1;
    for (long i = 0; i < s.words; i++) {
        carry = add_carry(carry, cell[i], i < length ? product[i] : sign, cell + i);
    }
}

#endif
