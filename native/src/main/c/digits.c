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
IFMA INLINE void add_ifma(word *cell, long words, const word *x, long x_count, const word *y, long y_count,
                          int negative) {
    const __m512i zero = _mm512_setzero_si512(), mask = _mm512_set1_epi64(MASK);
    __m512i last_high = zero, last_carry = zero;
    for (long k = 0; k < words; k += 8) {
        /* Two pairs of sums hide the multiply-add's latency. The padding stands in for digits beyond either end. */
        __m512i low = zero, high = zero, low2 = zero, high2 = zero;
        long i = k < y_count ? 0 : k - y_count + 1, end = x_count < k + 8 ? x_count : k + 8;
        for (; i + 1 < end; i += 2) {
            __m512i a = _mm512_set1_epi64((long long)x[i]), b = _mm512_loadu_si512(y + k - i);
            __m512i c = _mm512_set1_epi64((long long)x[i + 1]), d = _mm512_loadu_si512(y + k - i - 1);
            low = _mm512_madd52lo_epu64(low, a, b);
            high = _mm512_madd52hi_epu64(high, a, b);
            low2 = _mm512_madd52lo_epu64(low2, c, d);
            high2 = _mm512_madd52hi_epu64(high2, c, d);
        }
        if (i < end) {
            __m512i a = _mm512_set1_epi64((long long)x[i]), b = _mm512_loadu_si512(y + k - i);
            low = _mm512_madd52lo_epu64(low, a, b);
            high = _mm512_madd52hi_epu64(high, a, b);
        }
        high = _mm512_add_epi64(high, high2);
        __m512i sum = _mm512_add_epi64(_mm512_add_epi64(low, low2), _mm512_alignr_epi64(high, last_high, 7));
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

/* Kernels.join. A word is written only after the digit in its place has been read. */
EXPORT long polyheap_join(long words, word *cells, uint32_t *indices, long count) {
    long kept = 0;
    for (long i = 0; i < count; i++) {
        word *cell = cells + indices[i] * words, *next = cell + words * 52 / 64, any = 0;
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
        indices[kept] = indices[i];
        kept += any != 0;
    }
    return kept;
}
