/* ModularKernels.reconstruct: Chinese remaindering. */
#include "montgomery.h"

/* The words in a product of this many primes. */
#define LENGTH(primes) ((50 * (primes) + 63) / 64)

/* Writes the two's complement number nearest to zero that has these residues, by Garner's digits. */
INLINE void garner(long primes, const word *constants, const word *residues, long plane, word *digits, word *value) {
    const word *table = constants + 2 * primes;
    digits[0] = residues[0];
#pragma GCC unroll 8
    for (long i = 1; i < primes; i++) {
        wide sum = (wide)residues[i * plane] * table[i * primes + i];
#pragma GCC unroll 8
        for (long j = 0; j < i; j++) {
            sum += (wide)digits[j] * table[i * primes + j];
        }
        digits[i] = reduce(sum, (prime){constants[2 * i], constants[2 * i + 1]});
    }
    word top = digits[primes - 1], p = constants[2 * (primes - 1)];
    value[0] = top - (p & (word)((int64_t)(p / 2 - top) >> 63));
#pragma GCC unroll 8
    for (long i = primes - 2; i >= 0; i--) {
        word carry = digits[i];
        long length = LENGTH(primes - i);
        if (length > LENGTH(primes - i - 1)) {
            value[length - 1] = (word)((int64_t)value[length - 2] >> 63);
        }
#pragma GCC unroll 8
        for (long v = 0; v < length; v++) {
            value[v] = multiply_add(value[v], constants[2 * i], 0, &carry);
        }
    }
}

INLINE long reconstruct_whole(long primes, long words, const word *restrict constants, const word *restrict residues,
                              long plane, long count, word *restrict cell, word *restrict scratch) {
    for (long i = 0; i < count; i++, cell += words) {
        word small[16], *digits = __builtin_constant_p(primes) ? small : scratch, *value = digits + primes;
        garner(primes, constants, residues + i, plane, digits, value);
        word sign = (word)((int64_t)value[LENGTH(primes) - 1] >> 63);
        for (long w = 0; w < words; w++) {
            cell[w] = w < LENGTH(primes) ? value[w] : sign;
        }
    }
    return 0;
}

/* There are three primes or four, whose product has as many words. */
INLINE long reconstruct_chunks(long primes, long words, const word *restrict constants, const word *restrict residues,
                               long plane, long chunks, long count, word *restrict cell) {
    for (long i = 0; i < count; i++, residues += chunks, cell += words) {
        word digits[4], value[4], carried[4] = {0, 0, 0, 0};
        for (long w = 0; w < words; w++) {
            if (w < chunks) {
                garner(primes, constants, residues + w, plane, digits, value);
                unsigned char carry = 0;
                for (long v = 0; v < primes; v++) {
                    carry = add_carry(carry, carried[v], value[v], carried + v);
                }
            }
            cell[w] = carried[0];
            for (long v = 1; v < primes; v++) {
                carried[v - 1] = carried[v];
            }
            carried[primes - 1] = (word)((int64_t)carried[primes - 1] >> 63);
        }
    }
    return 0;
}

#if X86
/* Reconstructs from two primes into cells of one or two words, eight at a time, and returns how many it did. */
IFMA static long reconstruct_pairs_ifma(long words, const word *constants, const word *residues, long plane, long count,
                                        word *cells) {
    const wide both = (wide)constants[0] * constants[2];
    const lanes first = ALL(constants[0]), p = ALL(constants[2]), inverse = ALL(constants[3]);
    const lanes weight = ALL(constants[6]), own_weight = ALL(constants[7]);
    const lanes front = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), back = _mm512_add_epi64(front, ALL(4));
    for (long i = 0; i + 8 <= count; i += 8) {
        lanes x = _mm512_loadu_si512(residues + i), y = _mm512_loadu_si512(residues + plane + i);
        lanes digit =
            reduce8(LOW(LOW(ZERO, x, weight), y, own_weight), HIGH(HIGH(ZERO, x, weight), y, own_weight), p, inverse);
        __mmask8 negative = _mm512_cmpgt_epu64_mask(digit, _mm512_srli_epi64(p, 1));
        lanes low = LOW(x, digit, first), high = HIGH(ZERO, digit, first);
        low = _mm512_mask_sub_epi64(low, negative, low, ALL((word)both & MASK));
        high = _mm512_mask_sub_epi64(high, negative, high, ALL(both >> 52));
        lanes bottom = _mm512_add_epi64(low, _mm512_slli_epi64(high, 52));
        lanes top = _mm512_srai_epi64(_mm512_add_epi64(high, _mm512_srai_epi64(low, 52)), 12);
        _mm512_storeu_si512(cells + i * words, words == 1 ? bottom : _mm512_permutex2var_epi64(bottom, front, top));
        if (words == 2) {
            _mm512_storeu_si512(cells + i * words + 8, _mm512_permutex2var_epi64(bottom, back, top));
        }
    }
    return count & -8;
}
#endif

EXPORT long polyheap_reconstruct(long primes, const word *constants, const word *residues, long plane, long chunks,
                                 long count, word *cells, long words, word *scratch, long level) {
#if X86
    if (level >= LEVEL_IFMA && primes == 2 && words <= 2) {
        long done = reconstruct_pairs_ifma(words, constants, residues, plane, count, cells);
        residues += done, cells += done * words, count -= done;
    }
#endif
    (void)level;
#define WHOLE(primes, words) reconstruct_whole(primes, words, constants, residues, plane, count, cells, scratch)
#define CHUNKS(primes) reconstruct_chunks(primes, words, constants, residues, plane, chunks, count, cells)
    return chunks > 1    ? (primes == 3 ? CHUNKS(3) : CHUNKS(4))
           : primes == 1 ? BY_WIDTH(WHOLE, 1, words)
           : primes == 2 ? BY_WIDTH(WHOLE, 2, words)
           : primes == 3 ? BY_WIDTH(WHOLE, 3, words)
           : primes == 4 ? WHOLE(4, words)
           : primes == 5 ? WHOLE(5, words)
           : primes == 6 ? WHOLE(6, words)
                         : WHOLE(primes, words);
}
