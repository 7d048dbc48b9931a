/* LaneKernels: sparse rows added to eight dense ones at once. Below 2^31 a cell stays below the square of its modulus.
 */
#include "modulus.h"

#define LANES 8
#define NARROW_BELOW ((word)1 << 31)
#define MOST_ENTRIES 40000

typedef struct {
    const uint32_t *columns;
    const void *coefficients;
    long length;
} row;

INLINE word coefficient(int shared, const row *r, long i, long lane) {
    return shared ? ((const word *)r->coefficients)[i] : ((const uint32_t *)r->coefficients)[LANES * i + lane];
}

INLINE void add_portable(int shared, word *restrict cells, const row *r, const word *factors, const word *moduli) {
    uint32_t own[LANES];
    word squares[LANES];
    for (long lane = 0; lane < LANES; lane++) {
        own[lane] = (uint32_t)factors[lane], squares[lane] = moduli[lane] * moduli[lane];
    }
    for (long i = 0; i < r->length; i++) {
        word *cell = cells + LANES * (long)r->columns[i];
        for (long lane = 0; lane < LANES; lane++) {
            word sum = cell[lane] + (word)own[lane] * (uint32_t)coefficient(shared, r, i, lane) - squares[lane];
            cell[lane] = sum + (squares[lane] & (word)((int64_t)sum >> 63));
        }
    }
}

#if X86
AVX2 INLINE void add_avx2(int shared, word *cells, const row *r, const word *factors, const word *moduli) {
    const row own = *r;
    __m256i factor[2], square[2];
    for (long half = 0; half < 2; half++) {
        factor[half] = _mm256_loadu_si256((const __m256i *)factors + half);
        square[half] = _mm256_loadu_si256((const __m256i *)moduli + half);
        square[half] = _mm256_mul_epu32(square[half], square[half]);
    }
    for (long i = 0; i < own.length; i++) {
        __m256i *cell = (__m256i *)(cells + LANES * (long)own.columns[i]);
        for (long half = 0; half < 2; half++) {
            __m256i value =
                shared ? _mm256_set1_epi64x((int64_t)coefficient(1, &own, i, 0))
                       : _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)own.coefficients + 2 * i + half));
            __m256i sum = _mm256_add_epi64(_mm256_loadu_si256(cell + half), _mm256_mul_epu32(value, factor[half]));
            __m256d less = _mm256_castsi256_pd(_mm256_sub_epi64(sum, square[half]));
            _mm256_storeu_pd((double *)(cell + half), _mm256_blendv_pd(less, _mm256_castsi256_pd(sum), less));
        }
    }
}

AVX512 INLINE void add_avx512(int shared, word *cells, const row *r, const word *factors, const word *moduli) {
    const row own = *r;
    const __m512i factor = _mm512_loadu_si512(factors), p = _mm512_loadu_si512(moduli), square = _mm512_mul_epu32(p, p);
#pragma GCC unroll 4
    for (long i = 0; i < own.length; i++) {
        word *cell = cells + LANES * (long)own.columns[i];
        __m512i value = shared ? _mm512_set1_epi64((int64_t)coefficient(1, &own, i, 0))
                               : _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)own.coefficients + i));
        __m512i sum = _mm512_add_epi64(_mm512_loadu_si512(cell), _mm512_mul_epu32(value, factor));
        _mm512_storeu_si512(cell, _mm512_min_epu64(sum, _mm512_sub_epi64(sum, square)));
    }
}
#elif NEON
INLINE void add_neon(int shared, word *cells, const row *r, const word *factors, const word *moduli) {
    const row own = *r;
    uint32x2_t factor[LANES / 2];
    uint64x2_t square[LANES / 2];
    for (long pair = 0; pair < LANES / 2; pair++) {
        uint32x2_t p = vmovn_u64(vld1q_u64(moduli + 2 * pair));
        factor[pair] = vmovn_u64(vld1q_u64(factors + 2 * pair));
        square[pair] = vmull_u32(p, p);
    }
    for (long i = 0; i < own.length; i++) {
        word *cell = cells + LANES * (long)own.columns[i];
        const uint32x2_t common = vdup_n_u32(shared ? (uint32_t)coefficient(1, &own, i, 0) : 0);
        for (long pair = 0; pair < LANES / 2; pair++) {
            uint32x2_t value = shared ? common : vld1_u32((const uint32_t *)own.coefficients + LANES * i + 2 * pair);
            uint64x2_t sum = vmlal_u32(vld1q_u64(cell + 2 * pair), value, factor[pair]);
            vst1q_u64(cell + 2 * pair, vsubq_u64(sum, vandq_u64(square[pair], vcgeq_u64(sum, square[pair]))));
        }
    }
}
#endif

static void add_wide(int shared, word *cells, const row *r, const word *factors, const word *moduli) {
    const modulus m = {moduli[0], moduli[LANES]};
    for (long i = 0; i < r->length; i++) {
        word *cell = cells + LANES * (long)r->columns[i];
        for (long lane = 0; lane < LANES; lane++) {
            cell[lane] = reduce((wide)factors[lane] * coefficient(shared, r, i, lane) + cell[lane], m);
        }
    }
}

/* Reduces a cell, and returns whether any lane is left. The quotient's estimate is at most one off. */
INLINE word settle(word *restrict cell, const word *restrict moduli, const double *restrict inverses) {
    word any = 0;
    for (long lane = 0; lane < LANES; lane++) {
        int64_t p = (int64_t)moduli[lane], value = (int64_t)cell[lane];
        value -= (int64_t)((double)value * inverses[lane] + 0.5) * p;
        any |= cell[lane] = (word)(value + (p & (value >> 63)));
    }
    return any;
}

#define DEFINE(attributes, level, narrow)                                                                              \
    attributes static long add_row_##level(word *cells, const row *r, const word *factors, const word *moduli,         \
                                           long shared) {                                                              \
        shared ? add_##level(1, cells, r, factors, moduli) : add_##level(0, cells, r, factors, moduli);                \
        return 0;                                                                                                      \
    }                                                                                                                  \
    attributes static long sweep_##level(word *cells, const row *pivots, long from, long to, uint32_t *found,          \
                                         const word *moduli, long shared) {                                            \
        double inverses[LANES];                                                                                        \
        for (long lane = 0; lane < LANES; lane++) {                                                                    \
            inverses[lane] = 1 / (double)moduli[lane];                                                                 \
        }                                                                                                              \
        long count = 0;                                                                                                \
        for (long done = 0; from < to && done < MOST_ENTRIES; from++, done++) {                                        \
            word *cell = cells + LANES * from, any = 0, factors[LANES];                                                \
            for (long lane = 0; lane < LANES; lane++) {                                                                \
                any |= cell[lane];                                                                                     \
            }                                                                                                          \
            if (!any || (narrow && !settle(cell, moduli, inverses))) {                                                 \
                continue;                                                                                              \
            }                                                                                                          \
            if (!pivots[from].columns) {                                                                               \
                found[count++] = (uint32_t)from;                                                                       \
                continue;                                                                                              \
            }                                                                                                          \
            for (long lane = 0; lane < LANES; lane++) {                                                                \
                factors[lane] = cell[lane] ? moduli[lane] - cell[lane] : 0;                                            \
                cell[lane] = 0;                                                                                        \
            }                                                                                                          \
            add_row_##level(cells, pivots + from, factors, moduli, shared);                                            \
            done += pivots[from].length;                                                                               \
        }                                                                                                              \
        return count << 32 | from;                                                                                     \
    }

DEFINE(, wide, 0)
DEFINE(, portable, 1)
#if X86
DEFINE(AVX2, avx2, 1)
DEFINE(AVX512, avx512, 1)
#define NARROW(level, name) ((level) >= LEVEL_AVX512 ? name##_avx512 : BEST(level, name))
#elif NEON
DEFINE(, neon, 1)
#define NARROW(level, name) ((level) >= LEVEL_NEON ? name##_neon : name##_portable)
#else
#define NARROW(level, name) BEST(level, name)
#endif

EXPORT long polyheap_lanes_add(long level, word *cells, const row *r, const word *factors, const word *moduli,
                               long shared) {
    return (moduli[0] < NARROW_BELOW ? NARROW(level, add_row) : add_row_wide)(cells, r, factors, moduli, shared);
}

EXPORT long polyheap_lanes_sweep(long level, word *cells, const row *pivots, long from, long to, uint32_t *found,
                                 const word *moduli, long shared) {
    return (moduli[0] < NARROW_BELOW ? NARROW(level, sweep) : sweep_wide)(cells, pivots, from, to, found, moduli,
                                                                          shared);
}
