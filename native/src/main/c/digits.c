/* Kernels.accumulate for cells of 52-bit digits, which suit the multiply-add of AVX-512 IFMA. See CellShape.java. */
#include "kernels.h"

#define MASK (((word)1 << 52) - 1)

/* Where a record's digits start: after the position, the signed count and the padding. */
#define DIGITS 9

static void add_portable(word *cell, long words, const word *x, long x_count, const word *y, long y_count,
                         int negative) {
    word high = 0;
    int64_t carry = 0;
    for (long k = 0; k < words; k++) {
        word sum = high;
        high = 0;
        for (long i = k < y_count ? 0 : k - y_count + 1; i < x_count && i <= k; i++) {
            wide product = (wide)x[i] * y[k - i];
            sum += (word)product & MASK;
            high += (word)(product >> 52);
        }
        word total = negative ? cell[k] - sum : cell[k] + sum;
        cell[k] = (k == words - 1 ? total : total & MASK) + (word)carry;
        carry = (int64_t)total >> 52;
    }
}

#if X86
IFMA INLINE void add_row(word digit, const word *others, __m512i *low, __m512i *high) {
    __m512i a = _mm512_set1_epi64((long long)digit), b = _mm512_loadu_si512(others);
    /* The load crosses a cache line, so it must not be repeated in each product. */
    __asm__("" : "+v"(b));
    *low = _mm512_madd52lo_epu64(*low, a, b);
    *high = _mm512_madd52hi_epu64(*high, a, b);
}

IFMA INLINE void add_ifma(word *cell, long words, const word *x, long x_count, const word *y, long y_count,
                          int negative) {
    const __m512i zero = _mm512_setzero_si512(), mask = _mm512_set1_epi64(MASK);
    __m512i last_high = zero, last_carry = zero;
    for (long k = 0; k < words; k += 8) {
        /* Four pairs of sums hide the multiply-add's latency. The padding stands in for digits beyond either end. */
        __m512i lows[4] = {zero, zero, zero, zero}, highs[4] = {zero, zero, zero, zero};
        long i = k < y_count ? 0 : k - y_count + 1, end = x_count < k + 8 ? x_count : k + 8;
#define ROW(n) add_row(x[i + n], y + k - i - n, lows + n, highs + n)
        for (; i + 3 < end; i += 4) {
            ROW(0), ROW(1), ROW(2), ROW(3);
        }
        if (i + 1 < end) {
            ROW(0), ROW(1);
            i += 2;
        }
        if (i < end) {
            ROW(0);
        }
        __m512i low = (lows[0] + lows[1]) + (lows[2] + lows[3]), high = (highs[0] + highs[1]) + (highs[2] + highs[3]);
        __m512i sum = _mm512_add_epi64(low, _mm512_alignr_epi64(high, last_high, 7));
        __m512i total =
            _mm512_add_epi64(_mm512_loadu_si512(cell + k), _mm512_mask_sub_epi64(sum, (__mmask8)-negative, zero, sum));
        __m512i carry = _mm512_srai_epi64(total, 52);
        total = _mm512_mask_and_epi64(total, k + 8 == words ? 0x7f : 0xff, total, mask);
        _mm512_storeu_si512(cell + k, _mm512_add_epi64(total, _mm512_alignr_epi64(carry, last_carry, 7)));
        last_high = high;
        last_carry = carry;
    }
}
#endif

#define EACH_PRODUCT(add)                                                                                              \
    word top = 0;                                                                                                      \
    const uint32_t *slot = j->slots;                                                                                   \
    for (const pair *p = j->pairs; p < j->pairs + j->count; p++) {                                                     \
        for (const word *a = p->left; a < p->left_end; a += 16 + s.left_limbs) {                                       \
            for (const word *b = p->right; b < p->right_end; b += 16 + s.right_limbs) {                                \
                word index = slot ? *slot++ : a[0] + b[0] - j->bias;                                                   \
                if (!slot) {                                                                                           \
                    j->marks[index] = 1;                                                                               \
                }                                                                                                      \
                top = index > top ? index : top;                                                                       \
                const word *x = s.left_limbs < s.right_limbs ? a : b, *y = s.left_limbs < s.right_limbs ? b : a;       \
                add(j->cells + index * s.words, s.words, x + DIGITS, __builtin_labs((long)x[1]), y + DIGITS,           \
                    __builtin_labs((long)y[1]), (int)((a[1] ^ b[1]) >> 63));                                           \
            }                                                                                                          \
        }                                                                                                              \
    }                                                                                                                  \
    return (long)top

static long digits_portable(const job *j, shape s) { EACH_PRODUCT(add_portable); }

#if X86
IFMA static long digits_ifma(const job *j, shape s) { EACH_PRODUCT(add_ifma); }
#endif

long accumulate_digits(long level, const job *j, shape s) { return WIDEST(level, digits)(j, s); }

/* Joins one cell and returns whether it is other than zero. A word is written only after the digit in its place has
 * been read. */
INLINE int join_portable(long words, word *cell) {
    word *next = cell + words * 52 / 64, any = 0;
    int64_t carry = 0;
    /* Two digits are thirteen bytes. */
    for (long k = 0; k < words; k += 2) {
        int64_t low = (int64_t)cell[k] + carry, high = (int64_t)cell[k + 1] + (low >> 52);
        word first = ((word)low & MASK) | (word)high << 52, second = ((word)high & MASK) >> 12;
        carry = high >> 52;
        any |= first | second;
        memcpy((char *)cell + 13 * (k / 2), &first, sizeof first);
        memcpy((char *)cell + 13 * (k / 2) + 8, &second, sizeof second);
    }
    for (word sign = (word)((int64_t)next[-1] >> 63); next < cell + words;) {
        *next++ = sign;
    }
    return any != 0;
}

#if X86
/*
 * Adding a mask to every digit and one to the lowest adds 2^(52 words), which wraps away, and leaves no digit negative.
 * After one round of carries the rest are single bits, and adding two masks of lanes passes them all on at once.
 */
IFMA static int join_ifma(long words, word *cell) {
    const __m512i mask = _mm512_set1_epi64(MASK), one = _mm512_set1_epi64(1);
    const __m512i place = _mm512_setr_epi64(0, 1, 2, 3, 4, 6, 7, 0),
                  shift = _mm512_setr_epi64(0, 12, 24, 36, 48, 8, 20, 0);
    __m512i last_carry = one, digits = _mm512_setzero_si512(), any = digits;
    unsigned passed = 0;
    for (long k = 0; k < words; k += 8) {
        __m512i raised = _mm512_loadu_si512(cell + k) + mask, carry = _mm512_srli_epi64(raised, 52);
        digits = (raised & mask) + _mm512_alignr_epi64(carry, last_carry, 7);
        last_carry = carry;
        unsigned full = _mm512_cmpeq_epu64_mask(digits, mask);
        passed += 2u * _mm512_cmpgt_epu64_mask(digits, mask) + full;
        digits = _mm512_mask_add_epi64(digits, (__mmask8)(passed ^ full), digits, one) & mask;
        passed >>= 8;
        any |= digits;
        __m512i packed = _mm512_srlv_epi64(_mm512_permutexvar_epi64(place, digits), shift) |
                         _mm512_sllv_epi64(_mm512_maskz_permutexvar_epi64(0x3f, place + one, digits), 52 - shift) |
                         _mm512_sllv_epi64(_mm512_permutexvar_epi64(place + one + one, digits), 104 - shift);
        _mm512_storeu_si512((char *)cell + 52 * (k / 8), packed);
    }
    /* An odd number of vectors ends in half a word, which is dropped. */
    __m512i top = _mm512_permutexvar_epi64(_mm512_set1_epi64(7), digits);
    __m512i sign = _mm512_srai_epi64(_mm512_sllv_epi64(top, _mm512_set1_epi64(words & 8 ? 44 : 12)), 63);
    for (long w = words * 52 / 64; w < words; w += 8) {
        _mm512_mask_storeu_epi64(cell + w, (__mmask8)(words - w >= 8 ? 0xff : (1 << (words - w)) - 1), sign);
    }
    return _mm512_test_epi64_mask(any, any) != 0;
}
#endif

EXPORT long polyheap_join(long level, long words, word *cells, uint32_t *indices, long count) {
    long kept = 0;
    for (long i = 0; i < count; i++) {
        indices[kept] = indices[i];
        for (long w = 0; w < words && i + 2 < count; w += 8) {
            __builtin_prefetch(cells + indices[i + 2] * words + w, 1);
        }
        kept += WIDEST(level, join)(words, cells + indices[i] * words);
    }
    return kept;
}
