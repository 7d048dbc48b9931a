/* RowKernels.sums: sums of products of residues, each reduced once. */
#include "rows.h"

/* Adds the sums of one or two columns, which stay in registers. */
INLINE void sum_columns(long width, word *to, const word *x, long x_step, long across, const word *y, long y_step,
                        long terms, modulus m) {
    wide sums[2] = {0};
    word tops[2] = {0};
    for (long i = 0; i < terms; i++, x += x_step, y += y_step) {
        for (long j = 0; j < width; j++) {
            tops[j] += __builtin_add_overflow(sums[j], (wide)x[j * across] * y[j], sums + j);
        }
    }
    for (long j = 0; j < width; j++) {
        tops[j] += __builtin_add_overflow(sums[j], (wide)to[j], sums + j);
        to[j] = reduce_any(tops[j], sums[j], m);
    }
}

#if X86
/* How vectors multiply: by the size of a sum of RowKernels.MOST_TERMS products, of a residue, or of neither. */
enum width { SUM_IN_A_DOUBLE, HALF_WORDS, DOUBLES };

#define SUM_IN_A_DOUBLE_UP_TO ((word)1 << 21)

/* The most vectors of columns that are summed side by side. */
#define TILE 4

/* As sum_columns, for so many vectors of columns, modulo a half word. */
REALS INLINE void sum_halves(enum width kind, long vectors, word *to, const word *x, long x_step, long across,
                             const word *y, long y_step, long terms, real_prime p, reals radix) {
    halves sums[TILE] = {{0}}, uppers[TILE] = {{0}};
    for (long i = 0; i < terms; i++, x += x_step, y += y_step) {
        for (long j = 0; j < vectors; j++) {
            halves factor = (halves){0} + *x;
            if (across) {
                factor = *(const halves *)(x + 4 * j);
            }
            add_halves(y + 4 * j, &factor, sums + j, uppers + j);
        }
    }
    for (long j = 0; j < vectors; j++) {
        halves total = sums[j] + *(const halves *)(to + 4 * j);
        reals value = to_reals((integers)total);
        if (kind == HALF_WORDS) {
            value = to_reals((integers)(total - (uppers[j] << 32))) +
                    real_times(to_reals((integers)uppers[j]), radix, radix * p.inverse, p);
        }
        *(integers *)(to + 4 * j) = from_reals(real_reduce(value, p), p);
    }
}

/* As sum_halves, below 2^50. One factor is brought within p/2 from zero, which lets a long_sum take eight products. */
REALS INLINE void sum_doubles(long vectors, word *to, const word *x, long x_step, long across, const word *y,
                              long y_step, long terms, real_prime p) {
    reals totals[TILE];
    for (long j = 0; j < vectors; j++) {
        totals[j] = load_reals(to + 4 * j);
    }
    for (; terms > 0; terms -= 8) {
        long_sum sums[TILE] = {long_zero(), long_zero(), long_zero(), long_zero()};
        for (long i = 0; i < terms && i < 8; i++, x += x_step, y += y_step) {
            for (long j = 0; j < vectors; j++) {
                reals factor = real_reduce(across ? load_reals(x + 4 * j) : all_of(*x), p);
                add_long(sums + j, factor, load_reals(y + 4 * j));
            }
        }
        for (long j = 0; j < vectors; j++) {
            totals[j] = real_reduce(totals[j] + shorten_long(sums[j], p), p);
        }
    }
    for (long j = 0; j < vectors; j++) {
        *(integers *)(to + 4 * j) = from_reals(totals[j], p);
    }
}

REALS INLINE long sum_tiles(enum width kind, long across, word *to, const word *x, long x_step, const word *y,
                            long y_step, long terms, long count, word prime) {
    const real_prime p = real_prime_of(prime);
    const reals radix = real_reduce(all_real(0x1p32), p);
    long j = 0;
#define SUM(vectors)                                                                                                   \
    kind == DOUBLES                                                                                                    \
        ? sum_doubles(vectors, to + j, x + j * across, x_step, across, y + j, y_step, terms, p)                        \
        : sum_halves(kind, vectors, to + j, x + j * across, x_step, across, y + j, y_step, terms, p, radix)
    for (; j + 4 * TILE <= count; j += 4 * TILE) {
        SUM(TILE);
    }
    for (; j + 4 <= count; j += 4) {
        SUM(1);
    }
    return j;
}

/* Returns how many columns it has done. */
REALS static long sums_avx2(word *to, const word *x, long x_step, long across, const word *y, long y_step, long terms,
                            long count, word p) {
#define TILES(kind)                                                                                                    \
    (across ? sum_tiles(kind, 1, to, x, x_step, y, y_step, terms, count, p)                                            \
            : sum_tiles(kind, 0, to, x, x_step, y, y_step, terms, count, p))
    return p <= SUM_IN_A_DOUBLE_UP_TO ? TILES(SUM_IN_A_DOUBLE) : p <= HALF_WORD ? TILES(HALF_WORDS) : TILES(DOUBLES);
}

/* Takes a number by its low word and an estimate, and subtracts a multiple of p that is near it. */
IFMA INLINE __m512i near_zero(__m512i low, __m512d estimate, word p, double inverse) {
    __m512i quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(estimate, _mm512_set1_pd(inverse)));
    return _mm512_sub_epi64(low, _mm512_mullo_epi64(quotient, _mm512_set1_epi64((int64_t)p)));
}

/* As sum_columns, for up to four vectors of columns, of which the last has a mask. */
IFMA INLINE void sum_vectors(long width, __mmask8 last, word *to, const word *x, long x_step, int pointwise,
                             const word *y, long y_step, long terms, word p) {
    __m512i low[4], high[4];
    for (long j = 0; j < width; j++) {
        low[j] = _mm512_maskz_loadu_epi64(j + 1 < width ? 0xff : last, to + 8 * j);
        high[j] = _mm512_setzero_si512();
    }
    for (long i = 0; i < terms; i++, x += x_step, y += y_step) {
        for (long j = 0; j < width; j++) {
            __mmask8 mask = j + 1 < width ? 0xff : last;
            __m512i a = pointwise ? _mm512_maskz_loadu_epi64(mask, x + 8 * j) : _mm512_set1_epi64((int64_t)*x);
            __m512i b = _mm512_maskz_loadu_epi64(mask, y + 8 * j);
            low[j] = _mm512_madd52lo_epu64(low[j], a, b);
            high[j] = _mm512_madd52hi_epu64(high[j], a, b);
        }
    }
    const double inverse = 1 / (double)p;
    for (long j = 0; j < width; j++) {
        __m512d estimate =
            _mm512_fmadd_pd(_mm512_cvtepi64_pd(high[j]), _mm512_set1_pd(0x1p52), _mm512_cvtepi64_pd(low[j]));
        __m512i rest = near_zero(_mm512_add_epi64(_mm512_slli_epi64(high[j], 52), low[j]), estimate, p, inverse);
        rest = near_zero(rest, _mm512_cvtepi64_pd(rest), p, inverse);
        rest = _mm512_min_epu64(rest, _mm512_add_epi64(rest, _mm512_set1_epi64((int64_t)p)));
        _mm512_mask_storeu_epi64(to + 8 * j, j + 1 < width ? 0xff : last, rest);
    }
}

IFMA static long sums_ifma(word *to, const word *x, long x_step, long across, const word *y, long y_step, long terms,
                           long count, word p) {
    for (long j = 0; j < count; j += 32) {
        long columns = count - j < 32 ? count - j : 32, width = (columns + 7) / 8;
        __mmask8 last = (__mmask8)(0xff >> (-columns & 7));
#define VECTORS(pointwise, n) sum_vectors(n, last, to + j, x + j * across, x_step, pointwise, y + j, y_step, terms, p)
#define UP_TO_FOUR(pointwise)                                                                                          \
    (width == 4   ? VECTORS(pointwise, 4)                                                                              \
     : width == 3 ? VECTORS(pointwise, 3)                                                                              \
     : width == 2 ? VECTORS(pointwise, 2)                                                                              \
                  : VECTORS(pointwise, 1))
        across ? UP_TO_FOUR(1) : UP_TO_FOUR(0);
    }
    return 0;
}
#endif

EXPORT long polyheap_row_sums(long level, word *to, const word *x, long x_step, long across, const word *y, long y_step,
                              long terms, long count, word p, word reciprocal) {
#if X86
    if (level >= LEVEL_IFMA && p < FMA_BELOW) {
        return sums_ifma(to, x, x_step, across, y, y_step, terms, count, p);
    }
#endif
    (void)level;
    const modulus m = {p, reciprocal};
    long j = 0;
#if X86
    if (level >= LEVEL_AVX2 && p < FMA_BELOW) {
        j = sums_avx2(to, x, x_step, across, y, y_step, terms, count, p);
    }
#endif
    for (; j + 2 <= count; j += 2) {
        sum_columns(2, to + j, x + j * across, x_step, across, y + j, y_step, terms, m);
    }
    if (j < count) {
        sum_columns(1, to + j, x + j * across, x_step, across, y + j, y_step, terms, m);
    }
    return 0;
}
