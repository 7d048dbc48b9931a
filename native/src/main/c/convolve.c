/* Kernels.convolve: multiplies two short dense arrays of signed words, keeping each sum in registers. */
#include "kernels.h"

typedef struct {
    long words;
    const int64_t *left, *right;
    long left_count, right_count, count;
    word *cells;
} arrays;

INLINE long first_factor(arrays a, long cell) { return cell < a.right_count ? 0 : cell - a.right_count + 1; }

INLINE long end_factor(arrays a, long end_cell) { return end_cell < a.left_count ? end_cell : a.left_count; }

INLINE void by_cell(arrays a, long words) {
    for (long k = 0; k < a.count; k++) {
        wide sum = 0;
        word top = 0;
        for (long i = first_factor(a, k), end = end_factor(a, k + 1); i < end; i++) {
            __int128 product = (__int128)a.left[i] * a.right[k - i];
            top += __builtin_add_overflow(sum, (wide)product, &sum) + (word)(product >> 127);
        }
        memcpy(a.cells + k * words, (word[]){(word)sum, (word)(sum >> 64), top}, 8 * (size_t)words);
    }
}

static void convolve_wide(arrays a) { a.words == 1 ? by_cell(a, 1) : a.words == 2 ? by_cell(a, 2) : by_cell(a, 3); }

#if X86 || NEON
/* Vectors of cells that are summed together; Kernels.PADDING covers them. */
#define TILE 4

/*
 * Defines the product of 32-bit values. `low` wraps. `high` takes the left values without their last 16 bits, and so is
 * near enough to the sum to tell how often. Left values a vector apart need the same right vectors, which saves most
 * loads.
 */
#define NARROW(name, attribute, vector, multiply)                                                                      \
    attribute INLINE void name##_tiles(arrays a, long words) {                                                         \
        typedef int64_t lanes __attribute__((vector_size(sizeof(vector)), aligned(8), may_alias));                     \
        typedef word wrapping __attribute__((vector_size(sizeof(vector)), aligned(8), may_alias));                     \
        typedef int32_t halves __attribute__((vector_size(sizeof(vector))));                                           \
        const long width = sizeof(lanes) / 8;                                                                          \
        for (long k = 0; k < a.count; k += TILE * width) {                                                             \
            wrapping low[TILE] = {{0}};                                                                                \
            lanes high[TILE] = {{0}}, y[TILE];                                                                         \
            long first = first_factor(a, k), end = end_factor(a, k + TILE * width);                                    \
            for (long start = first; start < first + width && start < end; start++) {                                  \
                for (long v = 1; v < TILE; v++) {                                                                      \
                    y[v - 1] = *(const lanes *)(a.right + k - start + v * width);                                      \
                }                                                                                                      \
                for (long i = start; i < end; i += width) {                                                            \
                    vector x = (vector)((lanes){0} + a.left[i]), upper = (vector)((halves)x >> 16);                    \
                    for (long v = TILE - 1; v >= 0; v--) {                                                             \
                        y[v] = v ? y[v - 1] : *(const lanes *)(a.right + k - i);                                       \
                        low[v] += (wrapping)multiply(x, (vector)y[v]);                                                 \
                        high[v] += (lanes)multiply(upper, (vector)y[v]);                                               \
                    }                                                                                                  \
                }                                                                                                      \
            }                                                                                                          \
            for (long v = 0; v < TILE; v++) {                                                                          \
                wrapping rough = (wrapping)high[v] << 16, rest = low[v] - rough;                                       \
                lanes top = (high[v] >> 48) + ((lanes)rest >> 63) - (lanes)(low[v] < rough);                           \
                for (long i = 0; i < width; i++) {                                                                     \
                    word *cell = a.cells + (k + v * width + i) * words;                                                \
                    cell[words - 1] = (word)top[i];                                                                    \
                    cell[0] = low[v][i];                                                                               \
                }                                                                                                      \
            }                                                                                                          \
        }                                                                                                              \
    }                                                                                                                  \
    attribute static void name(arrays a) { a.words == 1 ? name##_tiles(a, 1) : name##_tiles(a, 2); }

#endif

#if X86
NARROW(narrow_avx2, AVX2, __m256i, _mm256_mul_epi32)
NARROW(narrow_avx512, AVX512, __m512i, _mm512_mul_epi32)
#elif NEON
#define LOW_HALVES(x, y) vmull_s32(vmovn_s64(x), vmovn_s64(y))
NARROW(narrow_neon, , int64x2_t, LOW_HALVES)
#endif

/* Kernels.Magnitude */
enum magnitude { MAGNITUDE_ANY, MAGNITUDE_NARROW, MAGNITUDE_TINY };

#if X86
/* Kernels.PADDING, which is the cells of a tile too; and Kernels.MOST_TINY. */
#define PADDING 32
#define MOST_TINY 4096

/* Sums that a float holds exactly take eight lanes. Even and odd left values are summed apart, so that no sum waits. */
__attribute__((target("avx2,fma"))) static void tiny_avx2(arrays a) {
    float left[MOST_TINY + 1], padded[MOST_TINY + 2 * PADDING + 1], *right = padded + PADDING + 1;
    for (long i = 0; i < a.left_count; i++) {
        left[i] = (float)(int32_t)a.left[i];
    }
    for (long i = -PADDING; i < a.right_count + PADDING; i++) {
        right[i] = (float)(int32_t)a.right[i];
    }
    left[a.left_count] = padded[0] = 0;
    for (long k = 0; k < a.count; k += PADDING) {
        __m256 even[4] = {{0}}, odd[4] = {{0}};
        for (long i = first_factor(a, k), end = end_factor(a, k + PADDING); i < end; i += 2) {
            for (long v = 0; v < 4; v++) {
                even[v] = _mm256_fmadd_ps(_mm256_set1_ps(left[i]), _mm256_loadu_ps(right + k - i + 8 * v), even[v]);
                odd[v] =
                    _mm256_fmadd_ps(_mm256_set1_ps(left[i + 1]), _mm256_loadu_ps(right + k - i - 1 + 8 * v), odd[v]);
            }
        }
        for (long v = 0; v < 4; v++) {
            __m256i sums = _mm256_cvtps_epi32(even[v] + odd[v]);
            _mm256_storeu_si256((void *)(a.cells + k + 8 * v), _mm256_cvtepi32_epi64(_mm256_castsi256_si128(sums)));
            _mm256_storeu_si256((void *)(a.cells + k + 8 * v + 4),
                                _mm256_cvtepi32_epi64(_mm256_extracti128_si256(sums, 1)));
        }
    }
}
#endif

EXPORT long polyheap_convolve_words(long level, long words, long magnitude, const int64_t *left, long left_count,
                                    const int64_t *right, long right_count, word *cells, uint8_t *marks, long count) {
    arrays a = {words, left, right, left_count, right_count, count, cells};
    const int narrow = magnitude != MAGNITUDE_ANY;
    memset(marks, 1, (size_t)((count - 1) >> mark_shift(words)) + 1);
#if X86
    if (magnitude == MAGNITUDE_TINY && words == 1 && level >= LEVEL_AVX2) {
        tiny_avx2(a);
        return 0;
    }
    if (narrow && words <= 2 && level >= LEVEL_AVX2) {
        (level >= LEVEL_AVX512 ? narrow_avx512 : narrow_avx2)(a);
        return 0;
    }
#elif NEON
    if (narrow && words <= 2 && level >= LEVEL_NEON) {
        narrow_neon(a);
        return 0;
    }
#endif
    (void)level;
    (void)narrow;
    convolve_wide(a);
    return 0;
}
