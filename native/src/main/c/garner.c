/* ModularKernels.reconstruct: Chinese remaindering. */
#include "montgomery.h"

/* The words in a product of this many primes. */
#define LENGTH(primes) ((50 * (primes) + 63) / 64)

/* Turns residues into Garner's digits. */
INLINE void find_digits(long primes, const word *constants, const word *residues, long plane, word *digits) {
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
}

/* Writes the two's complement number nearest to zero that has these residues; or with `found`, these digits. */
INLINE void garner(long primes, const word *constants, const word *residues, long plane, int found, word *digits,
                   word *value) {
    if (found) {
#pragma GCC unroll 8
        for (long i = 0; i < primes; i++) {
            digits[i] = residues[i * plane];
        }
    } else {
        find_digits(primes, constants, residues, plane, digits);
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

INLINE long reconstruct_whole(int found, long primes, long words, const word *restrict constants,
                              const word *restrict residues, long plane, long count, word *restrict cell,
                              word *restrict scratch) {
    for (long i = 0; i < count; i++, cell += words) {
        word small[16], *digits = __builtin_constant_p(primes) ? small : scratch, *value = digits + primes;
        garner(primes, constants, residues + i, plane, found, digits, value);
        word sign = (word)((int64_t)value[LENGTH(primes) - 1] >> 63);
        for (long w = 0; w < words; w++) {
            cell[w] = w < LENGTH(primes) ? value[w] : sign;
        }
    }
    return 0;
}

/* Adds a value to the words that are carried, and takes the lowest off. There are three primes or four, and as many
 * words. */
INLINE word carry_on(long primes, word *carried, const word *value, long step) {
    unsigned char carry = 0;
    for (long v = 0; value && v < primes; v++) {
        carry = add_carry(carry, carried[v], value[v * step], carried + v);
    }
    word lowest = carried[0];
    for (long v = 1; v < primes; v++) {
        carried[v - 1] = carried[v];
    }
    carried[primes - 1] = (word)((int64_t)carried[primes - 1] >> 63);
    return lowest;
}

INLINE long reconstruct_chunks(int found, long primes, long words, const word *restrict constants,
                               const word *restrict residues, long plane, long chunks, long count,
                               word *restrict cell) {
    for (long i = 0; i < count; i++, residues += chunks, cell += words) {
        word digits[4], value[4], carried[4] = {0, 0, 0, 0};
        for (long w = 0; w < words; w++) {
            if (w < chunks) {
                garner(primes, constants, residues + w, plane, found, digits, value);
            }
            cell[w] = carry_on(primes, carried, w < chunks ? value : NULL, 1);
        }
    }
    return 0;
}

#if X86
/* The most primes whose digits are kept on the stack. */
#define VECTOR_PRIMES 64

/* As garner, for up to eight numbers. Each word of theirs is a row of `value`. */
IFMA INLINE void garner8(long primes, const word *constants, const word *residues, long plane, long left,
                         word (*value)[8]) {
    const word *table = constants + 2 * primes;
    const __mmask8 present = (__mmask8)(left >= 8 ? 0xff : (1 << left) - 1);
    lanes digits[VECTOR_PRIMES + 2];
    /* The digits are stored from the top down, so that the number in radix 2^52 can grow over those it has used. */
    lanes *const first = digits + primes - 1;
    *first = _mm512_maskz_loadu_epi64(present, residues);
#pragma GCC unroll 8
    for (long i = 1; i < primes; i++) {
        lanes low = ZERO, high = ZERO;
        first[-i] = _mm512_maskz_loadu_epi64(present, residues + i * plane);
#pragma GCC unroll 8
        for (long j = 0; j <= i; j++) {
            low = LOW(low, first[-j], ALL(table[i * primes + j]));
            high = HIGH(high, first[-j], ALL(table[i * primes + j]));
        }
        first[-i] = reduce8(low, high, ALL(constants[2 * i]), ALL(constants[2 * i + 1]));
    }
    const word last = constants[2 * (primes - 1)];
    const __mmask8 negative = _mm512_cmpgt_epu64_mask(digits[0], ALL(last / 2));
    const lanes sign = _mm512_maskz_mov_epi64(negative, ALL(MASK));
    digits[0] = _mm512_mask_add_epi64(digits[0], negative, digits[0], ALL(MASK + 1 - last));
#pragma GCC unroll 8
    for (long length = 1; length < primes; length++) {
        lanes p = ALL(constants[2 * (primes - 1 - length)]), carry = digits[length];
        digits[length] = sign;
#pragma GCC unroll 8
        for (long v = 0; v <= length; v++) {
            lanes sum = _mm512_add_epi64(LOW(ZERO, digits[v], p), carry);
            carry = _mm512_add_epi64(HIGH(ZERO, digits[v], p), _mm512_srli_epi64(sum, 52));
            digits[v] = _mm512_and_si512(sum, ALL(MASK));
        }
    }
    digits[primes] = digits[primes + 1] = sign;
#pragma GCC unroll 8
    for (long w = 0; w < LENGTH(primes); w++) {
        const lanes *from = digits + 64 * w / 52;
        long shift = 64 * w % 52;
        _mm512_storeu_si512(value[w], _mm512_srlv_epi64(from[0], ALL(shift)) |
                                          _mm512_sllv_epi64(from[1], ALL(52 - shift)) |
                                          _mm512_sllv_epi64(from[2], ALL(104 - shift)));
    }
}

IFMA INLINE long whole_ifma(long primes, long words, const word *restrict constants, const word *restrict residues,
                            long plane, long count, word *restrict cell) {
    word value[LENGTH(VECTOR_PRIMES)][8];
    for (long i = 0; i < count; i += 8) {
        garner8(primes, constants, residues + i, plane, count - i, value);
        for (long lane = 0; lane < 8 && i + lane < count; lane++, cell += words) {
            word sign = (word)((int64_t)value[LENGTH(primes) - 1][lane] >> 63);
#pragma GCC unroll 8
            for (long w = 0; w < LENGTH(primes); w++) {
                if (w < words) {
                    cell[w] = value[w][lane];
                }
            }
            for (long w = LENGTH(primes); w < words; w++) {
                cell[w] = sign;
            }
        }
    }
    return 0;
}

IFMA INLINE long chunks_ifma(long primes, long words, const word *restrict constants, const word *restrict residues,
                             long plane, long chunks, long count, word *restrict cell) {
    word value[4][8];
    for (long i = 0; i < count; i++, residues += chunks, cell += words) {
        word carried[4] = {0, 0, 0, 0};
        for (long w = 0; w < words; w++) {
            if (w % 8 == 0 && w < chunks) {
                garner8(primes, constants, residues + w, plane, chunks - w, value);
            }
            cell[w] = carry_on(primes, carried, w < chunks ? *value + w % 8 : NULL, 8);
        }
    }
    return 0;
}

IFMA static long reconstruct_ifma(long primes, const word *constants, const word *residues, long plane, long chunks,
                                  long count, word *cells, long words) {
#define WHOLE8(primes) whole_ifma(primes, words, constants, residues, plane, count, cells)
#define CHUNKS8(primes) chunks_ifma(primes, words, constants, residues, plane, chunks, count, cells)
    return chunks > 1    ? (primes == 3 ? CHUNKS8(3) : CHUNKS8(4))
           : primes == 3 ? WHOLE8(3)
           : primes == 4 ? WHOLE8(4)
           : primes == 5 ? WHOLE8(5)
           : primes == 6 ? WHOLE8(6)
                         : WHOLE8(primes);
}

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

INLINE long reconstruct_any(int found, long primes, const word *constants, const word *residues, long plane,
                            long chunks, long count, word *cells, long words, word *scratch) {
#define WHOLE(primes, words) reconstruct_whole(found, primes, words, constants, residues, plane, count, cells, scratch)
#define CHUNKS(primes) reconstruct_chunks(found, primes, words, constants, residues, plane, chunks, count, cells)
    return chunks > 1    ? (primes == 3 ? CHUNKS(3) : CHUNKS(4))
           : primes == 1 ? BY_WIDTH(WHOLE, 1, words)
           : primes == 2 ? BY_WIDTH(WHOLE, 2, words)
           : primes == 3 ? BY_WIDTH(WHOLE, 3, words)
           : primes == 4 ? WHOLE(4, words)
           : primes == 5 ? WHOLE(5, words)
           : primes == 6 ? WHOLE(6, words)
                         : WHOLE(primes, words);
}

#if HAS_REALS
/* The digits of this many primes, and in all this many, are kept on the stack. */
#define REAL_PRIMES 24
#define REAL_DIGITS 1536

/* Finds the digits of `count` numbers in vectors of doubles, into rows that are a pitch apart. */
REALS INLINE void find_digits_reals(long primes, const word *constants, const double *weights, const word *residues,
                                    long plane, long count, word *digits, long pitch) {
    for (long i = 0; i < primes; i++) {
        for (long k = 0; k < count; k++) {
            digits[i * pitch + k] = residues[i * plane + k];
        }
        for (long k = count; k % WIDTH; k++) {
            digits[i * pitch + k] = 0;
        }
    }
    for (long i = 1; i < primes; i++) {
        const real_prime p = real_prime_of(constants[2 * i]);
        for (long k = 0; k < count; k += WIDTH) {
            reals sum = {0};
            for (long j = 0; j <= i; j++) {
                const reals weight = all_real(*(weights + i * (i + 1) / 2 + j));
                sum += real_times(load_reals(digits + j * pitch + k), weight, weight * p.inverse, p);
                sum = j % 8 == 7 ? real_reduce(sum, p) : sum;
            }
            *(integers *)(digits + i * pitch + k) = from_reals(real_reduce(sum, p), p);
        }
    }
}

REALS static long reconstruct_reals(long primes, const word *constants, const word *residues, long plane, long chunks,
                                    long count, word *cells, long words, word *scratch) {
    double weights[REAL_PRIMES * (REAL_PRIMES + 1) / 2];
    word digits[REAL_DIGITS];
    for (long i = 1; i < primes; i++) {
        for (long j = 0; j <= i; j++) {
            word weight = reduce(constants[(2 + i) * primes + j], (prime){constants[2 * i], constants[2 * i + 1]});
            weights[i * (i + 1) / 2 + j] = (double)(int64_t)weight;
        }
    }
    const long pitch = REAL_DIGITS / primes & -WIDTH, batch = pitch / chunks;
    for (long done = 0; done < count; done += batch) {
        long now = count - done < batch ? count - done : batch;
#define DIGITS(primes)                                                                                                 \
    find_digits_reals(primes, constants, weights, residues + done * chunks, plane, now * chunks, digits, pitch)
        primes == 2 ? DIGITS(2) : primes == 3 ? DIGITS(3) : DIGITS(primes);
        reconstruct_any(1, primes, constants, digits, pitch, chunks, now, cells + done * words, words, scratch);
    }
    return 0;
}
#endif

EXPORT long polyheap_reconstruct(long primes, const word *constants, const word *residues, long plane, long chunks,
                                 long count, word *cells, long words, word *scratch, long level) {
#if X86
    if (level >= LEVEL_IFMA && primes > 2 && primes <= VECTOR_PRIMES && count * chunks > 1) {
        return reconstruct_ifma(primes, constants, residues, plane, chunks, count, cells, words);
    }
    if (level >= LEVEL_IFMA && primes == 2 && words <= 2) {
        long done = reconstruct_pairs_ifma(words, constants, residues, plane, count, cells);
        residues += done, cells += done * words, count -= done;
    }
#endif
#if HAS_REALS
    if (level >= LEVEL_AVX2 && primes > 1 && primes <= REAL_PRIMES && count * chunks >= 2 * WIDTH &&
        (chunks + WIDTH) * primes <= REAL_DIGITS) {
        return reconstruct_reals(primes, constants, residues, plane, chunks, count, cells, words, scratch);
    }
#endif
    (void)level;
    return reconstruct_any(0, primes, constants, residues, plane, chunks, count, cells, words, scratch);
}
