/* The ModularKernels that lead to a number-theoretic transform, and its products. */
#include "montgomery.h"

static void residues_portable(const int64_t *from, word *to, long count, word factor, word shifted, prime m) {
    for (long i = 0; i < count; i++) {
        word sign = (word)(from[i] >> 63), magnitude = ((word)from[i] ^ sign) - sign;
        word sum = lift(step((wide)(magnitude & MASK) * factor + (wide)(magnitude >> 52) * shifted, m), m);
        sum = lift(sum - m.p, m);
        to[i] = lift((sum ^ sign) - sign, m);
    }
}

static void convolve_portable(word *to, const word *x, const word *y, long blocks, const word *roots, prime m,
                              long adds) {
    for (long block = 0; block < blocks; block++, to += 8, x += 8, y += 8) {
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
            to[k] = adds ? lift(to[k] + reduce(sum, m) - m.p, m) : reduce(sum, m);
        }
    }
}

static void pointwise_portable(word *x, const word *y, long count, prime m) {
    for (long i = 0; i < count; i++) {
        x[i] = reduce((wide)x[i] * y[i], m);
    }
}

#if HAS_REALS
REALS static void residues_reals(const int64_t *from, word *to, long count, word factor, word shifted, prime m) {
    (void)shifted;
    const real_prime p = real_prime_of(m.p);
    const word plain = times(factor, 1, m);
    const reals low = all_of(plain), high = all_of(times(factor, (word)1 << 32, m));
    for (long i = 0; i < count; i += WIDTH) {
        /* A signed word is its lower half, and its upper half less 2^31 once its sign bit is flipped. */
        typedef word words __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
        words x = *(const words *)(from + i) ^ (word)1 << 63;
        reals sum = real_times(to_reals((integers)(x & 0xffffffff)), low, low * p.inverse, p) +
                    real_times(to_reals((integers)(x >> 32)) - 0x1p31, high, high * p.inverse, p);
        *(integers *)(to + i) = from_reals(real_reduce(sum, p), p);
    }
}

/*
 * The eight products for a coefficient are summed before they are reduced, as a long_sum. That is exact because x is
 * within p/2 from zero and y, which takes the scale, within 4p/5.
 */
REALS static void convolve_reals(word *to, const word *x, const word *y, long blocks, const word *roots, prime m,
                                 long adds) {
    const real_prime p = real_prime_of(m.p);
    const word plain_scale = reduce(1, m);
    const reals scale = real_reduce(all_of(plain_scale), p), scale_ratio = scale * p.inverse;
    /* Factors are laid out some blocks ahead, as a load across two fresh stores would wait for them. */
    enum { AHEAD = 8 };
    double left[AHEAD][8], right[AHEAD][16];
    for (; blocks > 0; blocks -= AHEAD, to += 8 * AHEAD, x += 8 * AHEAD, y += 8 * AHEAD, roots += AHEAD / 2) {
        const long count = blocks < AHEAD ? blocks : AHEAD;
        reals root = {0};
        for (long block = 0; block < count; block++) {
            root = block & 1 ? -root : real_reduce(all_of(times(roots[block / 2], plain_scale, m)), p);
            for (int k = 0; k < 8; k += WIDTH) {
                reals b = *(const reals *)(y + 8 * block + k);
                *(reals *)(left[block] + k) = real_reduce(*(const reals *)(x + 8 * block + k), p);
                *(reals *)(right[block] + k) = real_times(b, root, root * p.inverse, p);
                *(reals *)(right[block] + 8 + k) = real_times(b, scale, scale_ratio, p);
            }
        }
        for (long block = 0; block < count; block++) {
            for (int k = 0; k < 8; k += WIDTH) {
                long_sum sum = long_zero();
                for (int i = 0; i < 8; i++) {
                    add_long(&sum, all_real(left[block][i]), *(reals *)(right[block] + 8 + k - i));
                }
                reals *place = (reals *)(to + 8 * block + k), product = shorten_long(sum, p);
                if (adds) {
                    product += *place;
                }
                *place = real_reduce(product, p);
            }
        }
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

IFMA static void convolve_ifma(word *to, const word *x, const word *y, long blocks, const word *roots, prime m,
                               long adds) {
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    for (long block = 0; block < blocks; block++, to += 8, x += 8, y += 8) {
        word root = block & 1 ? m.p - roots[block / 2] : roots[block / 2];
        lanes b = _mm512_loadu_si512(y), wrapped = times8(b, ALL(root), ALL(root * m.inverse), p);
        lanes low = LOW(ZERO, ALL(x[0]), b), high = HIGH(ZERO, ALL(x[0]), b);
#define SHIFTED(i)                                                                                                     \
    low = LOW(low, ALL(x[i]), _mm512_alignr_epi64(b, wrapped, 8 - i)),                                                 \
    high = HIGH(high, ALL(x[i]), _mm512_alignr_epi64(b, wrapped, 8 - i))
        SHIFTED(1), SHIFTED(2), SHIFTED(3), SHIFTED(4), SHIFTED(5), SHIFTED(6), SHIFTED(7);
        lanes product = reduce8(low, high, p, inverse);
        _mm512_storeu_si512(to, adds ? lift8(_mm512_loadu_si512(to) + product - p, p) : product);
    }
}
#endif

EXPORT long polyheap_residues(long level, const int64_t *from, word *to, long count, word factor, word shifted,
                              word p) {
    FASTEST(level, residues)(from, to, count, factor, shifted, prime_of(p));
    return 0;
}

EXPORT long polyheap_convolve(long level, word *to, const word *x, const word *y, long blocks, const word *roots,
                              word p, long adds) {
    FASTEST(level, convolve)(to, x, y, blocks, roots, prime_of(p), adds);
    return 0;
}

EXPORT long polyheap_pointwise(word *x, const word *y, long count, word p, long level) {
    WITH_REALS(level, pointwise)(x, y, count, prime_of(p));
    return 0;
}
