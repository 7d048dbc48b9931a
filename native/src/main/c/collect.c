/* Kernels.collect: lists the non-zero cells of a window, from the top, and clears their marks. */
#include "kernels.h"

/* Returns a bit for each of 64 marks, and clears them. */
INLINE word take_marks_portable(uint8_t *marks) {
    word bits = 0;
    for (int i = 0; i < 8; i++) {
        word eight;
        memcpy(&eight, marks + 8 * i, sizeof eight);
        bits |= (eight * 0x0102040810204080u >> 56) << 8 * i;
    }
    if (bits) {
        memset(marks, 0, 64);
    }
    return bits;
}

/* Appends the non-zero cells of one group without a branch on their values. */
INLINE uint32_t *group_portable(const word *cells, long words, long group, uint32_t *out) {
    long first = group << mark_shift(words);
    for (long index = first + (1 << mark_shift(words)) - 1; index >= first; index--) {
        word any = 0;
        for (long i = 0; i < words; i++) {
            any |= cells[index * words + i];
        }
        *out = (uint32_t)index;
        out += any != 0;
    }
    return out;
}

#define SCAN(take_marks, list_group, words)                                                                            \
    for (long base = (top >> mark_shift(words)) & -64; base >= 0; base -= 64) {                                        \
        for (word bits = take_marks(marks + base); bits;) {                                                            \
            int bit = 63 - __builtin_clzll(bits);                                                                      \
            bits ^= (word)1 << bit;                                                                                    \
            out = list_group(cells, words, base + bit, out);                                                           \
        }                                                                                                              \
    }                                                                                                                  \
    return out;

#define SCAN_BY_WIDTH(take_marks, list_group)                                                                          \
    switch (words) {                                                                                                   \
    case 1:                                                                                                            \
        SCAN(take_marks, list_group, 1)                                                                                \
    case 2:                                                                                                            \
        SCAN(take_marks, list_group, 2)                                                                                \
    case 3:                                                                                                            \
        SCAN(take_marks, group_portable, 3)                                                                            \
    default:                                                                                                           \
        SCAN(take_marks, group_portable, words)                                                                        \
    }

static uint32_t *collect_portable(long words, const word *cells, uint8_t *marks, long top,
                                  uint32_t *out){SCAN_BY_WIDTH(take_marks_portable, group_portable)}

#if X86
AVX2 INLINE word take_marks_avx2(uint8_t *marks) {
    __m256i *halves = (__m256i *)marks;
    word low = (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi64(_mm256_loadu_si256(halves), 7));
    word high = (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi64(_mm256_loadu_si256(halves + 1), 7));
    if (low | high) {
        memset(marks, 0, 64);
    }
    return high << 32 | low;
}

AVX2 static uint32_t *collect_avx2(long words, const word *cells, uint8_t *marks, long top,
                                   uint32_t *out){SCAN_BY_WIDTH(take_marks_avx2, group_portable)}

AVX512 INLINE word take_marks_avx512(uint8_t *marks) {
    __m512i line = _mm512_loadu_si512(marks);
    word bits = _mm512_test_epi8_mask(line, line);
    if (bits) {
        _mm512_storeu_si512(marks, _mm512_setzero_si512());
    }
    return bits;
}

/* A group of one-word or two-word cells is one vector. */
AVX512 INLINE uint32_t *group_avx512(const word *cells, long words, long group, uint32_t *out) {
    __m512i line = _mm512_loadu_si512(cells + 8 * group);
    __m512i folded = _mm512_permutexvar_epi64(
        words == 1 ? _mm512_setr_epi64(7, 6, 5, 4, 3, 2, 1, 0) : _mm512_setr_epi64(6, 4, 2, 0, 7, 5, 3, 1), line);
    unsigned nonzero = _mm512_test_epi64_mask(folded, folded);
    if (words == 2) {
        nonzero = (nonzero | nonzero >> 4) & 15;
    }
    int last = (int)((group + 1) << mark_shift(words)) - 1;
    __m256i indices = _mm256_sub_epi32(_mm256_set1_epi32(last), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    _mm256_storeu_si256((__m256i *)out, _mm256_maskz_compress_epi32(nonzero, indices));
    return out + __builtin_popcount(nonzero);
}

AVX512 static uint32_t *collect_avx512(long words, const word *cells, uint8_t *marks, long top,
                                       uint32_t *out){SCAN_BY_WIDTH(take_marks_avx512, group_avx512)}
#endif

EXPORT long polyheap_collect(long level, long words, const word *cells, uint8_t *marks, long top, uint32_t *out) {
#if X86
    if (level >= LEVEL_AVX512) {
        return collect_avx512(words, cells, marks, top, out) - out;
    }
    if (level == LEVEL_AVX2) {
        return collect_avx2(words, cells, marks, top, out) - out;
    }
#endif
    (void)level;
    return collect_portable(words, cells, marks, top, out) - out;
}
