/* ModularKernels: arithmetic on arrays of residues modulo a prime below 2^50, with Montgomery's radix 2^52. */
#include "reals.h"

#define MASK (((word)1 << 52) - 1)

/* ModularKernels.MAX_FIBER */
#define MAX_FIBER 512

/* The words in a product of this many primes. */
#define LENGTH(primes) ((50 * (primes) + 63) / 64)

typedef struct {
    word p, inverse;
} prime;

INLINE prime prime_of(word p) {
    word x = p;
    for (int i = 0; i < 5; i++) {
        x *= 2 - p * x;
    }
    return (prime){p, x & MASK};
}

INLINE word lift(word x, prime m) { return x + (m.p & (word)((int64_t)x >> 63)); }

/* Returns x / 2^52, less than the prime away from x's high part. */
INLINE word step(wide x, prime m) { return (word)(x >> 52) - (word)((wide)((word)x * m.inverse & MASK) * m.p >> 52); }

INLINE word times(word x, word y, prime m) { return lift(step((wide)x * y, m), m); }

/* Returns a sum of products over 2^104. */
INLINE word reduce(wide sum, prime m) { return lift(step(step(sum, m) + m.p, m), m); }

static void residues_portable(const int64_t *from, word *to, long count, word factor, word shifted, prime m) {
    for (long i = 0; i < count; i++) {
        word sign = (word)(from[i] >> 63), magnitude = ((word)from[i] ^ sign) - sign;
        word sum = lift(step((wide)(magnitude & MASK) * factor + (wide)(magnitude >> 52) * shifted, m), m);
        sum = lift(sum - m.p, m);
        to[i] = lift((sum ^ sign) - sign, m);
    }
}

static void butterflies_portable(word *x, long blocks, long half, long count, const word *twiddles, prime m,
                                 long back) {
    for (long block = 0; block < blocks; block++, x += 2 * half) {
        word w = twiddles[block], *y = x + half;
        for (long i = 0; i < count; i++) {
            word u = x[i], v = back ? y[i] : times(y[i], w, m);
            x[i] = lift(u + v - m.p, m);
            y[i] = back ? times(lift(u - v, m), w, m) : lift(u - v, m);
        }
    }
}

static void convolve_portable(word *x, const word *y, long blocks, const word *roots, prime m) {
    for (long block = 0; block < blocks; block++, x += 8, y += 8) {
        word root = block & 1 ? m.p - roots[block / 2] : roots[block / 2], a[8], wrapped[16];
        for (int i = 0; i < 8; i++) {
            a[i] = x[i];
            wrapped[i] = times(y[i], root, m);
            wrapped[8 + i] = y[i];
        }
        for (int k = 0; k < 8; k++) {
            wide sum = 0;
            for (int i = 0; i < 8; i++) {
                sum += (wide)a[i] * wrapped[8 + k - i];
            }
            x[k] = reduce(sum, m);
        }
    }
}

/* Copies a fiber out, and returns its length without the zeros at its end. */
INLINE long gather(const word *data, const uint32_t *offsets, long length, word *values) {
    long used = 0;
    for (long j = 0; j < length; j++) {
        values[j] = data[offsets[j]];
        used = values[j] ? j + 1 : used;
    }
    return used;
}

static void transform_portable(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                               prime m, long upper) {
    word values[MAX_FIBER];
    for (; fiber < end; fiber += 1 + fiber[0]) {
        long used = gather(data, fiber + 1, fiber[0], values), outputs = upper || !used ? used : fiber[0];
        for (long i = 0; i < outputs; i++) {
            wide sum = 0;
            for (long j = upper ? i : 0, stop = upper || used <= i ? used : i + 1; j < stop; j++) {
                sum += (wide)values[j] * matrix[j * pitch + i];
            }
            data[fiber[1 + i]] = reduce(sum, m);
        }
    }
}

/* Fibers come by length, so each can take a lane of a vector, unless they would take too much of the stack. */
#define GROUP_FIBER 128

/* Copies the next fibers to the lanes of rows of zeros, and returns the greatest length. */
INLINE long gather_group(long width, const word *data, const uint32_t **next, const uint32_t *end, word *rows) {
    const uint32_t *fiber = *next;
    long longest = 0;
    for (long lane = 0; lane < width && fiber < end; lane++, fiber += 1 + fiber[0]) {
        for (long j = 0, length = fiber[0]; j < length; j++) {
            rows[width * j + lane] = data[fiber[1 + j]];
        }
        longest = fiber[0] > longest ? fiber[0] : longest;
    }
    *next = fiber;
    return longest;
}

/* Copies so many rows back, and zeroes them. */
INLINE void scatter_group(long width, word *data, const uint32_t *fiber, const uint32_t *end, word *rows, long count) {
    for (long lane = 0; fiber < end && count; lane++, fiber += 1 + fiber[0]) {
        for (long i = 0, length = fiber[0] < count ? fiber[0] : count; i < length; i++) {
            data[fiber[1 + i]] = rows[width * i + lane];
        }
    }
    for (long i = 0; i < count; i++) {
        memset(rows + width * i, 0, 8 * (size_t)width);
    }
}

static void pointwise_portable(word *x, const word *y, long count, prime m) {
    for (long i = 0; i < count; i++) {
        x[i] = reduce((wide)x[i] * y[i], m);
    }
}

#if HAS_REALS
REALS static void butterflies_reals(word *x, long blocks, long half, long count, const word *twiddles, prime m,
                                    long back) {
    const real_prime p = real_prime_of(m.p);
    for (long block = 0; block < blocks; block++, x += 2 * half) {
        const reals w = all_of(times(twiddles[block], 1, m)), ratio = w * p.inverse;
        for (long i = 0; i < count; i += WIDTH) {
            integers *first = (integers *)(x + i), *second = (integers *)(x + half + i), u = *first, v = *second;
            v = back ? v : from_reals(real_times(to_reals(v), w, ratio, p), p);
            *first = lift_all(u + v - p.exact, p);
            *second = back ? from_reals(real_times(to_reals(u - v), w, ratio, p), p) : lift_all(u - v, p);
        }
    }
}

/* Returns the residue of a sum over 2^104, for which `scale` is that of 1. */
REALS INLINE integers finish_reals(reals sum, reals scale, real_prime p) {
    return from_reals(real_times(real_reduce(sum, p), scale, scale * p.inverse, p), p);
}

REALS static void convolve_reals(word *x, const word *y, long blocks, const word *roots, prime m) {
    const real_prime p = real_prime_of(m.p);
    const reals scale = all_of(reduce(1, m));
    /* A block's factors are laid out one block ahead, as a load across two fresh stores would wait for them. */
    double wrapped[2][16];
    for (long block = -1; block < blocks; block++) {
        long next = block + 1;
        if (next < blocks) {
            const reals root = all_of(times(next & 1 ? m.p - roots[next / 2] : roots[next / 2], 1, m));
            for (int k = 0; k < 8; k += WIDTH) {
                reals b = load_reals(y + 8 * next + k);
                *(reals *)(wrapped[next & 1] + k) = real_times(b, root, root * p.inverse, p);
                *(reals *)(wrapped[next & 1] + 8 + k) = b;
            }
        }
        reals sums[8 / WIDTH] = {{0}};
        for (int i = 0; i < 8 && block >= 0; i++) {
            const reals a = all_of(x[8 * block + i]), ratio = a * p.inverse;
            for (int v = 0; v < 8 / WIDTH; v++) {
                sums[v] += real_times(*(reals *)(wrapped[block & 1] + 8 + WIDTH * v - i), a, ratio, p);
            }
        }
        for (int v = 0; v < 8 / WIDTH && block >= 0; v++) {
            *(integers *)(x + 8 * block + WIDTH * v) = finish_reals(sums[v], scale, p);
        }
    }
}

#define GROUP (2 * WIDTH)

REALS static void transform_reals(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix,
                                  long pitch, prime m, long upper) {
    if (pitch > GROUP_FIBER) {
        transform_portable(data, fiber, end, matrix, pitch, m, upper);
        return;
    }
    const real_prime p = real_prime_of(m.p);
    const reals scale = all_of(reduce(1, m));
    /* Zero between groups. */
    word values[GROUP_FIBER][GROUP];
    reals inputs[GROUP_FIBER][2];
    memset(values, 0, (size_t)pitch * sizeof *values);
    while (fiber < end) {
        const uint32_t *first = fiber;
        long longest = gather_group(GROUP, data, &fiber, end, *values), used = 0;
        for (long j = 0; j < longest; j++) {
            integers either = *(integers *)values[j] | *(integers *)(values[j] + WIDTH);
            int64_t any = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                any |= either[lane];
            }
            used = any ? j + 1 : used;
            inputs[j][0] = load_reals(values[j]), inputs[j][1] = load_reals(values[j] + WIDTH);
        }
        long outputs = upper || !used ? used : longest;
        for (long i = 0; i < outputs; i++) {
            reals left = {0}, right = {0};
            for (long j = upper ? i : 0, stop = upper || used <= i ? used : i + 1, terms = 1; j < stop; j++, terms++) {
                const reals entry = all_of(matrix[j * pitch + i]), ratio = entry * p.inverse;
                left += real_times(inputs[j][0], entry, ratio, p), right += real_times(inputs[j][1], entry, ratio, p);
                if (terms % 8 == 0) {
                    left = real_reduce(left, p), right = real_reduce(right, p);
                }
            }
            *(integers *)values[i] = finish_reals(left, scale, p);
            *(integers *)(values[i] + WIDTH) = finish_reals(right, scale, p);
        }
        scatter_group(GROUP, data, first, fiber, *values, outputs);
    }
}

REALS static void pointwise_reals(word *x, const word *y, long count, prime m) {
    const real_prime p = real_prime_of(m.p);
    const reals scale = all_of(reduce(1, m));
    for (; count >= WIDTH; count -= WIDTH, x += WIDTH, y += WIDTH) {
        reals b = load_reals(y);
        *(integers *)x = finish_reals(real_times(load_reals(x), b, b * p.inverse, p), scale, p);
    }
    pointwise_portable(x, y, count, m);
}
#endif

#if X86
#define WITH_REALS(level, name) ((level) >= LEVEL_AVX2 ? name##_reals : name##_portable)
#define FASTEST(level, name) ((level) >= LEVEL_IFMA ? name##_ifma : WITH_REALS(level, name))
#elif HAS_REALS
#define WITH_REALS(level, name) ((level) >= LEVEL_NEON ? name##_reals : name##_portable)
#define FASTEST WITH_REALS
#else
#define WITH_REALS BEST
#define FASTEST BEST
#endif

#if X86
typedef __m512i lanes;
#define ALL(x) _mm512_set1_epi64((long long)(x))
#define LOW(sum, x, y) _mm512_madd52lo_epu64(sum, x, y)
#define HIGH(sum, x, y) _mm512_madd52hi_epu64(sum, x, y)
#define ZERO _mm512_setzero_si512()

IFMA INLINE lanes lift8(lanes x, lanes p) { return _mm512_min_epu64(x, _mm512_add_epi64(x, p)); }

/* `companion` is the factor times the prime's inverse. */
IFMA INLINE lanes times8(lanes x, lanes factor, lanes companion, lanes p) {
    return lift8(_mm512_sub_epi64(HIGH(ZERO, x, factor), HIGH(ZERO, LOW(ZERO, x, companion), p)), p);
}

IFMA INLINE lanes step8(lanes low, lanes high, lanes p, lanes inverse) {
    return _mm512_sub_epi64(_mm512_add_epi64(high, _mm512_srli_epi64(low, 52)), HIGH(ZERO, LOW(ZERO, low, inverse), p));
}

IFMA INLINE lanes reduce8(lanes low, lanes high, lanes p, lanes inverse) {
    return lift8(step8(_mm512_add_epi64(step8(low, high, p, inverse), p), ZERO, p, inverse), p);
}

IFMA static void residues_ifma(const int64_t *from, word *to, long count, word factor, word shifted, prime m) {
    const lanes p = ALL(m.p);
    for (long i = 0; i < count; i += 8) {
        lanes x = _mm512_loadu_si512(from + i), magnitude = _mm512_abs_epi64(x);
        lanes low = times8(magnitude, ALL(factor), ALL(factor * m.inverse), p);
        lanes high = times8(_mm512_srli_epi64(magnitude, 52), ALL(shifted), ALL(shifted * m.inverse), p);
        lanes sum = lift8(_mm512_sub_epi64(_mm512_add_epi64(low, high), p), p);
        _mm512_storeu_si512(to + i, lift8(_mm512_mask_sub_epi64(sum, _mm512_movepi64_mask(x), ZERO, sum), p));
    }
}

IFMA static void butterflies_ifma(word *x, long blocks, long half, long count, const word *twiddles, prime m,
                                  long back) {
    const lanes p = ALL(m.p);
    for (long block = 0; block < blocks; block++, x += 2 * half) {
        const lanes w = ALL(twiddles[block]), companion = ALL(twiddles[block] * m.inverse);
        for (long i = 0; i < count; i += 8) {
            lanes u = _mm512_loadu_si512(x + i), v = _mm512_loadu_si512(x + half + i);
            v = back ? v : times8(v, w, companion, p);
            lanes difference = lift8(_mm512_sub_epi64(u, v), p);
            _mm512_storeu_si512(x + i, lift8(_mm512_sub_epi64(_mm512_add_epi64(u, v), p), p));
            _mm512_storeu_si512(x + half + i, back ? times8(difference, w, companion, p) : difference);
        }
    }
}

IFMA static void convolve_ifma(word *x, const word *y, long blocks, const word *roots, prime m) {
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    for (long block = 0; block < blocks; block++, x += 8, y += 8) {
        word root = block & 1 ? m.p - roots[block / 2] : roots[block / 2];
        lanes b = _mm512_loadu_si512(y), wrapped = times8(b, ALL(root), ALL(root * m.inverse), p);
        lanes low = LOW(ZERO, ALL(x[0]), b), high = HIGH(ZERO, ALL(x[0]), b);
#define SHIFTED(i)                                                                                                     \
    low = LOW(low, ALL(x[i]), _mm512_alignr_epi64(b, wrapped, 8 - i)),                                                 \
    high = HIGH(high, ALL(x[i]), _mm512_alignr_epi64(b, wrapped, 8 - i))
        SHIFTED(1), SHIFTED(2), SHIFTED(3), SHIFTED(4), SHIFTED(5), SHIFTED(6), SHIFTED(7);
        _mm512_storeu_si512(x, reduce8(low, high, p, inverse));
    }
}

IFMA static void groups_ifma(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                             prime m, long upper) {
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    _Alignas(64) word values[GROUP_FIBER][8];
    memset(values, 0, (size_t)pitch * sizeof *values);
    while (fiber < end) {
        const uint32_t *first = fiber;
        long longest = gather_group(8, data, &fiber, end, *values), used = longest;
        while (used && !_mm512_test_epi64_mask(_mm512_load_si512(values[used - 1]), ALL(-1))) {
            used--;
        }
        long outputs = upper || !used ? used : longest;
        /* In this order no output replaces an input that is still needed. */
        for (long step = 0; step < outputs; step++) {
            long i = upper ? step : outputs - 1 - step;
            lanes low = ZERO, high = ZERO;
            for (long j = upper ? i : 0, stop = upper || used <= i ? used : i + 1; j < stop; j++) {
                lanes entry = ALL(matrix[j * pitch + i]), value = _mm512_load_si512(values[j]);
                low = LOW(low, value, entry);
                high = HIGH(high, value, entry);
            }
            _mm512_store_si512(values[i], reduce8(low, high, p, inverse));
        }
        scatter_group(8, data, first, fiber, *values, outputs);
    }
}

IFMA static void transform_ifma(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                                prime m, long upper) {
    if (pitch <= GROUP_FIBER) {
        groups_ifma(data, fiber, end, matrix, pitch, m, upper);
        return;
    }
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    word values[MAX_FIBER], results[MAX_FIBER];
    for (; fiber < end; fiber += 1 + fiber[0]) {
        long used = gather(data, fiber + 1, fiber[0], values), outputs = upper || !used ? used : fiber[0];
        for (long i = 0; i < outputs; i += 8) {
            lanes low = ZERO, high = ZERO;
            for (long j = upper ? i : 0, stop = upper || used < i + 8 ? used : i + 8; j < stop; j++) {
                lanes column = _mm512_loadu_si512(matrix + j * pitch + i), value = ALL(values[j]);
                low = LOW(low, value, column);
                high = HIGH(high, value, column);
            }
            _mm512_storeu_si512(results + i, reduce8(low, high, p, inverse));
        }
        for (long i = 0; i < outputs; i++) {
            data[fiber[1 + i]] = results[i];
        }
    }
}
#endif

EXPORT long polyheap_residues(long level, const int64_t *from, word *to, long count, word factor, word shifted,
                              word p) {
    WIDEST(level, residues)(from, to, count, factor, shifted, prime_of(p));
    return 0;
}

EXPORT long polyheap_butterflies(long level, word *x, long blocks, long half, long count, const word *twiddles, word p,
                                 long back) {
    FASTEST(level, butterflies)(x, blocks, half, count, twiddles, prime_of(p), back);
    return 0;
}

EXPORT long polyheap_convolve(long level, word *x, const word *y, long blocks, const word *roots, word p) {
    FASTEST(level, convolve)(x, y, blocks, roots, prime_of(p));
    return 0;
}

EXPORT long polyheap_transform(long level, word *data, const uint32_t *fibers, const uint32_t *end, const word *matrix,
                               long pitch, word p, long upper) {
    FASTEST(level, transform)(data, fibers, end, matrix, pitch, prime_of(p), upper);
    return 0;
}

EXPORT long polyheap_pointwise(word *x, const word *y, long count, word p, long level) {
    WITH_REALS(level, pointwise)(x, y, count, prime_of(p));
    return 0;
}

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
