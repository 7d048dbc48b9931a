/* Products of records of several limbs, unrolled for each pair of lengths. */
#include "column.h"
#include "products.h"

/*
 * Forms the product a column at a time, so that each word of the cell is read and written once. Subtracting is adding
 * to the complement, and complementing the sum.
 */
INLINE void add_columns(long left, long right, word *cell, long words, const word *a, const word *b) {
    const word sign = (word)((int64_t)(a[1] ^ b[1]) >> 63);
    wide carry = 0;
#pragma GCC unroll 16
    for (long k = 0; k < left + right - 1; k++) {
        if (k == words) {
            return;
        }
        /* A column's products do not wait for the carry from the one before. */
        column sum = {cell[k] ^ sign, 0, 0};
#pragma GCC unroll 8
        for (long i = 0; i < left; i++) {
            if (k - i >= 0 && k - i < right) {
                add_to_column(&sum, (wide)a[2 + i] * b[2 + k - i]);
            }
        }
        add_to_column(&sum, carry);
        cell[k] = sum.low ^ sign;
        carry = (wide)sum.high << 64 | sum.middle;
    }
    for (long k = left + right - 1; k < words; k++, carry >>= 64) {
        carry += cell[k] ^ sign;
        cell[k] = (word)carry ^ sign;
    }
}

/* Calls a macro with each pair of lengths, the shorter first. */
#define UP_TO_1(f, n) f(1, n)
#define UP_TO_2(f, n) UP_TO_1(f, n) f(2, n)
#define UP_TO_3(f, n) UP_TO_2(f, n) f(3, n)
#define UP_TO_4(f, n) UP_TO_3(f, n) f(4, n)
#define UP_TO_5(f, n) UP_TO_4(f, n) f(5, n)
#define UP_TO_6(f, n) UP_TO_5(f, n) f(6, n)
#define UP_TO_7(f, n) UP_TO_6(f, n) f(7, n)
#define UP_TO_8(f, n) UP_TO_7(f, n) f(8, n)
#define PAIRS(f)                                                                                                       \
    UP_TO_1(f, 1) UP_TO_2(f, 2) UP_TO_3(f, 3) UP_TO_4(f, 4) UP_TO_5(f, 5) UP_TO_6(f, 6) UP_TO_7(f, 7) UP_TO_8(f, 8)

#define DEFINE(left, right)                                                                                            \
    static void add_##left##_##right(word *cell, long words, const word *a, const word *b) {                           \
        add_columns(left, right, cell, words, a, b);                                                                   \
    }
PAIRS(DEFINE)

#define ENTRY(left, right) [right - 1][left - 1] = add_##left##_##right,
wide_adder *const wide_adders[MAX_LIMBS][MAX_LIMBS] = {PAIRS(ENTRY)};
