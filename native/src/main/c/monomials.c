/* PassKernels: scans and moves of packed monomials, which leave the coefficients as they are. */
#include "kernels.h"

EXPORT word polyheap_greatest(const char *first, long stride, long count, word guards, word greatest) {
    for (long i = 0; i < count; i++) {
        word next = *(const word *)(first + i * stride);
        if (__builtin_expect(((greatest - next) & guards) != 0, 0)) {
            word done = 0;
            for (word rest = guards; rest; rest &= rest - 1) {
                word mask = (rest ^ (rest - 1)) & ~done;
                greatest = (next & mask) > (greatest & mask) ? (greatest & ~mask) | (next & mask) : greatest;
                done |= mask;
            }
        }
    }
    return greatest;
}

/* Moves the bits under one mask to those under another. Their runs correspond, as guard bits part the fields of both.
 */
INLINE word move_fields(int bmi, word x, word from, word to) {
    if (bmi) {
        return expand(1, compress(1, x, from), to);
    }
    word result = 0;
    while (from) {
        word from_rest = from & (from + (from & -from));
        result |= (x & (from ^ from_rest)) >> __builtin_ctzll(from) << __builtin_ctzll(to);
        from = from_rest;
        to &= to + (to & -to);
    }
    return result;
}

INLINE void move_all(int bmi, const word *from, long from_words, word *to, long to_words, long count, word from_mask,
                     word to_mask, long keeps) {
    word kept = -(word)keeps;
    for (long i = 0; i < count; i++, from += from_words, to += to_words) {
        *to = (*to & kept) | move_fields(bmi, *from, from_mask, to_mask);
    }
}

EXPORT long polyheap_move_fields(long level, const word *from, long from_stride, word *to, long to_stride, long count,
                                 word from_mask, word to_mask, long keeps) {
    if (X86 && level >= LEVEL_AVX2) {
        move_all(X86, from, from_stride / 8, to, to_stride / 8, count, from_mask, to_mask, keeps);
    } else {
        move_all(0, from, from_stride / 8, to, to_stride / 8, count, from_mask, to_mask, keeps);
    }
    return 0;
}

EXPORT long polyheap_copy_columns(const word *from, long from_stride, word *to, long to_stride, long count,
                                  long words) {
    for (long i = 0; i < count; i++, from += from_stride / 8, to += to_stride / 8) {
        to[0] = from[0];
        for (long w = 1; w < words; w++) {
            to[w] = from[w];
        }
    }
    return 0;
}

INLINE void offset_all(const word *restrict from, word *restrict to, long count, long words,
                       const word *restrict offsets) {
    for (long i = 0; i < count; i++, from += words, to += words) {
        for (long w = 0; w < words; w++) {
            to[w] = from[w] + offsets[w];
        }
    }
}

EXPORT long polyheap_offset(const word *from, word *to, long count, long words, const word *offsets) {
    if (words == 2) {
        offset_all(from, to, count, 2, offsets);
    } else if (words == 3) {
        offset_all(from, to, count, 3, offsets);
    } else if (words == 4) {
        offset_all(from, to, count, 4, offsets);
    } else {
        offset_all(from, to, count, words, offsets);
    }
    return 0;
}
