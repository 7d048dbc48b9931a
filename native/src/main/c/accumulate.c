/* Kernels.accumulate: adds the products of runs of records into the cells of a window. */
#include "products.h"

/* From this many products for each mark in a range, setting them all beats a store for each product (the sweep). */
#define PRODUCTS_PER_MARK 16

/* Compilers do not emit add-with-carry to memory. */
INLINE void add_double_word(word *cell, wide x) {
#if X86
    __asm__("addq %2, %0; adcq %3, %1" : "+m"(cell[0]), "+m"(cell[1]) : "r"((word)x), "r"((word)(x >> 64)) : "cc");
#else
    add_carry(add_carry(0, cell[0], (word)x, cell), cell[1], (word)(x >> 64), cell + 1);
#endif
}

/* Returns the two lowest words of a record of limbs, in two's complement. */
INLINE wide double_word(const word *record, long limbs) {
    wide sign = (wide)((int64_t)record[1] >> 63);
    return (((wide)(limbs > 1 ? record[3] : 0) << 64 | record[2]) ^ sign) - sign;
}

INLINE void add_signed(word *cell, long words, int64_t x, int64_t y) {
    if (words == 1) {
        cell[0] += (word)x * (word)y;
        return;
    }
    __int128 product = (__int128)x * y;
    if (words == 2) {
        add_double_word(cell, (wide)product);
        return;
    }
    word low = (word)product, high = (word)(product >> 64);
#if X86
    __asm__("addq %3, %0; adcq %4, %1; adcq %5, %2"
            : "+m"(cell[0]), "+m"(cell[1]), "+m"(cell[2])
            : "r"(low), "r"(high), "r"((int64_t)high >> 63)
            : "cc");
#else
    cell[2] += (word)((int64_t)high >> 63) + add_carry(add_carry(0, cell[0], low, cell), cell[1], high, cell + 1);
#endif
}

INLINE void add_product(word *cell, shape s, const word *a, word a_value, const word *b, word b_value) {
    if (s.kind == KIND_SIGNED) {
        add_signed(cell, s.words, (int64_t)a_value, (int64_t)b_value);
    } else if (s.kind == KIND_LIMBS) {
        add_limbs(cell, s, a, b);
    } else {
        double x, y, sum;
        memcpy(&x, &a_value, sizeof x);
        memcpy(&y, &b_value, sizeof y);
        memcpy(&sum, cell, sizeof sum);
        sum += x * y;
        memcpy(cell, &sum, sizeof sum);
    }
}

/* Multiplies `rows` left records at once by a run, so that short runs pay for fewer loop exits. */
INLINE void rows_by_run(const job *j, shape s, int marking, int rows, const word *a, const word *b, const word *b_end) {
    const long a_step = record_words(s, s.left_limbs), b_step = record_words(s, s.right_limbs);
    word *cells = j->cells;
    uint8_t *marks = j->marks;
    word position[4], value[4];
    /* Sums of two words wrap, so their factors need no signs of their own. */
    const int wraps = s.kind == KIND_LIMBS && __builtin_constant_p(s.words) && s.words == 2;
    wide factor[4];
    for (int r = 0; r < rows; r++) {
        position[r] = a[r * a_step] - j->bias;
        value[r] = a[r * a_step + 1];
        factor[r] = wraps ? double_word(a + r * a_step, s.left_limbs) : 0;
    }
    do {
        word b_position = b[0], b_value = b[1];
        wide b_factor = wraps ? double_word(b, s.right_limbs) : 0;
        for (int r = 0; r < rows; r++) {
            word index = position[r] + b_position;
            if (marking) {
                marks[index >> mark_shift(s.words)] = 1;
            }
            if (wraps) {
                add_double_word(cells + 2 * index, factor[r] * b_factor);
            } else {
                add_product(cells + index * s.words, s, a + r * a_step, value[r], b, b_value);
            }
        }
        b += b_step;
    } while (b < b_end);
}

/* Marks all that a pair of signed runs may touch and returns 1, if it has so many products for each mark that this is
 * faster. */
INLINE int mark_range(const job *j, shape s, const pair *p, word first) {
    word products = (word)((p->left_end - p->left) * (p->right_end - p->right)) / 4;
    if (products < 2 * PRODUCTS_PER_MARK) {
        return 0;
    }
    word low = (p->left_end[-2] + p->right_end[-2] - j->bias) >> mark_shift(s.words),
         marks = (first >> mark_shift(s.words)) - low + 1;
    if (products < PRODUCTS_PER_MARK * marks) {
        return 0;
    }
    memset(j->marks + low, 1, marks);
    return 1;
}

INLINE long by_position(const job *j, shape s) {
    const long a_step = record_words(s, s.left_limbs);
    word top = 0;
    for (const pair *p = j->pairs, *end = p + j->count; p < end; p++) {
        const word *a = p->left, *a_end = p->left_end, *b = p->right, *b_end = p->right_end;
        word first = a[0] + b[0] - j->bias;
        top = first > top ? first : top;
        if (s.kind == KIND_SIGNED && mark_range(j, s, p, first)) {
            for (; a + 3 * a_step < a_end; a += 4 * a_step) {
                rows_by_run(j, s, 0, 4, a, b, b_end);
            }
        }
        /* Doubles go row by row: each cell must take its products in the order of the left records. */
        for (; s.kind != KIND_DOUBLE && __builtin_constant_p(s.words) && s.words <= 3 && a + a_step < a_end;
             a += 2 * a_step) {
            rows_by_run(j, s, 1, 2, a, b, b_end);
        }
        for (; a < a_end; a += a_step) {
            rows_by_run(j, s, 1, 1, a, b, b_end);
        }
    }
    return (long)top;
}

INLINE long by_slot(const job *j, shape s) {
    const long a_step = record_words(s, s.left_limbs), b_step = record_words(s, s.right_limbs);
    const uint32_t *slot = j->slots;
    word *cells = j->cells;
    for (const pair *p = j->pairs, *end = p + j->count; p < end; p++) {
        for (const word *a = p->left; a < p->left_end; a += a_step) {
            word value = a[1];
            for (const word *b = p->right, *b_end = p->right_end; b < b_end; b += b_step) {
                /* A wide product is too long for the processor to reach the next cell's miss by itself. */
                for (long w = 0; !__builtin_constant_p(s.words) && b + 2 * b_step < b_end && w < s.words; w += 8) {
                    __builtin_prefetch(cells + slot[2] * s.words + w, 1);
                }
                add_product(cells + *slot++ * s.words, s, a, value, b, b[1]);
            }
        }
    }
    return 0;
}

INLINE long run(const job *j, shape s) { return j->slots ? by_slot(j, s) : by_position(j, s); }

#define WHEN(k, l, r, w)                                                                                               \
    if (s.kind == (k) && s.left_limbs == (l) && s.right_limbs == (r) && s.words == (w)) {                              \
        return run(j, (shape){k, l, r, w});                                                                            \
    }

INLINE long specialize(const job *j, shape s) {
    WHEN(KIND_SIGNED, 1, 1, 1)
    WHEN(KIND_SIGNED, 1, 1, 2)
    WHEN(KIND_SIGNED, 1, 1, 3)
    WHEN(KIND_DOUBLE, 1, 1, 1)
    WHEN(KIND_LIMBS, 1, 1, 2)
    WHEN(KIND_LIMBS, 1, 1, 3)
    WHEN(KIND_LIMBS, 1, 2, 2)
    WHEN(KIND_LIMBS, 2, 1, 2)
    WHEN(KIND_LIMBS, 1, 2, 3)
    WHEN(KIND_LIMBS, 2, 1, 3)
    WHEN(KIND_LIMBS, 1, 2, 4)
    WHEN(KIND_LIMBS, 2, 1, 4)
    WHEN(KIND_LIMBS, 1, 3, 3)
    WHEN(KIND_LIMBS, 1, 3, 4)
    WHEN(KIND_LIMBS, 3, 1, 4)
    WHEN(KIND_LIMBS, 1, 4, 5)
    WHEN(KIND_LIMBS, 1, 5, 6)
    WHEN(KIND_LIMBS, 1, 6, 7)
    WHEN(KIND_LIMBS, 1, 7, 8)
    WHEN(KIND_LIMBS, 1, 8, 9)
    WHEN(KIND_LIMBS, 2, 2, 3)
    WHEN(KIND_LIMBS, 2, 2, 4)
    WHEN(KIND_LIMBS, 2, 2, 5)
    WHEN(KIND_LIMBS, 3, 2, 5)
    WHEN(KIND_LIMBS, 3, 3, 5)
    WHEN(KIND_LIMBS, 3, 3, 6)
    WHEN(KIND_LIMBS, 3, 3, 7)
    s.kind = KIND_LIMBS;
    return run(j, s);
}

static long accumulate_portable(const job *j, shape s) { return specialize(j, s); }

#if X86
AVX2 static long accumulate_avx2(const job *j, shape s) { return specialize(j, s); }
#endif

/* `code` is CellShape.code() with the level in its low byte. */
EXPORT long polyheap_accumulate(long code, const pair *pairs, long count, word *cells, uint8_t *marks, word bias,
                                const uint32_t *slots) {
    job j = {pairs, count, cells, marks, bias, slots};
    shape s = shape_of(code);
    return s.kind == KIND_DIGITS ? accumulate_digits(code & 0xff, &j, s) : BEST(code & 0xff, accumulate)(&j, s);
}
