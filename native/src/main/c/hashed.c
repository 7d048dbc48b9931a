/* Kernels.locate and Kernels.order: find the cells of a hashed window, and sort them. */
#include "kernels.h"

#define MAX_DIGIT 11

EXPORT long polyheap_locate(const pair *pairs, long count, long left_bytes, long right_bytes, uint32_t *table,
                            long bits, word *last_words, long used, uint32_t *slot) {
    const word mask = ((word)1 << bits) - 1;
    const long a_step = left_bytes / 8, b_step = right_bytes / 8;
    for (const pair *p = pairs; p < pairs + count; p++) {
        for (const word *a = p->left; a < p->left_end; a += a_step) {
            word position = a[0];
            for (const word *b = p->right, *end = p->right_end; b < end; b += b_step) {
                word key = position + b[0], probe = key * 0x9e3779b97f4a7c15u >> (64 - bits), index;
                /* An empty entry leads to the next free cell, which already holds the key: so whether the key is
                   new or known takes no branch, and only a collision does. */
                last_words[used] = key;
                while (index = table[probe] ? table[probe] - 1 : (word)used, last_words[index] != key) {
                    probe = (probe + 1) & mask;
                }
                table[probe] = (uint32_t)index + 1;
                used += index == (word)used;
                *slot++ = (uint32_t)index;
            }
        }
    }
    return used;
}

/* Sorts by the bits from `low` up to `high`, and returns the buffer that holds the result. */
static word *radix_sort(word *from, word *to, long count, int low, int high, int widest_digit) {
    uint32_t starts[1 << MAX_DIGIT];
    for (int passes = (high - low + widest_digit - 1) / widest_digit; passes > 0; passes--) {
        int digit = (high - low + passes - 1) / passes;
        word mask = ((word)1 << digit) - 1;
        memset(starts, 0, sizeof *starts << digit);
        for (long i = 0; i < count; i++) {
            starts[from[i] >> low & mask]++;
        }
        uint32_t sum = 0;
        for (word d = 0; d <= mask; d++) {
            uint32_t size = starts[d];
            starts[d] = sum;
            sum += size;
        }
        for (long i = 0; i < count; i++) {
            to[starts[from[i] >> low & mask]++] = from[i];
        }
        word *sorted = to;
        to = from;
        from = sorted;
        low += digit;
    }
    return from;
}

/* Returns whether the entries were so nearly sorted that insertion finished the job. */
static int insertion_sort(word *entries, long count, long moves) {
    for (long i = 1; i < count && moves > 0; i++) {
        word entry = entries[i];
        long place = i;
        for (; place > 0 && entries[place - 1] > entry; place--, moves--) {
            entries[place] = entries[place - 1];
        }
        entries[place] = entry;
    }
    return moves > 0;
}

#if X86
/* Up to this many entries, counting the smaller ones for each beats a radix sort. */
#define MAX_RANKED 192

AVX512 static void rank_entries(const word *entries, long count, word mask, uint32_t *out) {
    for (long i = 0; i < count; i += 16) {
        __mmask16 present = (__mmask16)(count - i >= 16 ? 0xffff : (1 << (count - i)) - 1);
        __m512i first = _mm512_maskz_loadu_epi64((__mmask8)present, entries + i), one = _mm512_set1_epi64(1);
        __m512i second = _mm512_maskz_loadu_epi64((__mmask8)(present >> 8), entries + i + 8);
        __m512i first_ranks = _mm512_setzero_si512(), second_ranks = first_ranks;
        for (long j = 0; j < count; j++) {
            __m512i other = _mm512_set1_epi64((long long)entries[j]);
            first_ranks = _mm512_mask_add_epi64(first_ranks, _mm512_cmplt_epu64_mask(other, first), first_ranks, one);
            second_ranks =
                _mm512_mask_add_epi64(second_ranks, _mm512_cmplt_epu64_mask(other, second), second_ranks, one);
        }
        word ranks[16];
        _mm512_storeu_si512(ranks, first_ranks);
        _mm512_storeu_si512(ranks + 8, second_ranks);
        for (long k = 0; k < 16 && i + k < count; k++) {
            out[ranks[k]] = (uint32_t)(entries[i + k] & mask);
        }
    }
}
#endif

/* The built-in count would call the compiler's library where the processor has no instruction for it. */
INLINE int count_bits(word x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (int)(((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

INLINE long order(int bmi, long level, long words, const word *cells, const word *last_words, long count, word *scratch,
                  uint32_t *out) {
    word varying = 0;
    for (long i = 0; i < count; i++) {
        varying |= last_words[i] ^ last_words[0];
    }
    int low = 64 - __builtin_clzll((word)count | 1), high = low + count_bits(varying);
    if (high > 64) {
        return -1;
    }
    long live = 0;
    for (long i = 0; i < count; i++) {
        word any = 0;
        for (long w = 0; w < words; w++) {
            any |= cells[i * words + w];
        }
        scratch[live] = compress(bmi, ~last_words[i], varying) << low | (word)i;
        live += any != 0;
    }
#if X86
    if (level >= LEVEL_AVX512 && live <= MAX_RANKED) {
        rank_entries(scratch, live, ((word)1 << low) - 1, out);
        return live;
    }
#endif
    (void)level;
    /* The leading bits usually decide; where keys crowd together, sort by all of them. */
    int digit = low < 4 ? 4 : low < MAX_DIGIT ? low : MAX_DIGIT, leading = high - 2 * digit;
    word *sorted =
        live < 12 ? scratch : radix_sort(scratch, scratch + count, live, leading > low ? leading : low, high, digit);
    if (!insertion_sort(sorted, live, 4 * live + 64)) {
        sorted = radix_sort(sorted, sorted == scratch ? scratch + count : scratch, live, low, high, digit);
    }
    for (long i = 0; i < live; i++) {
        out[i] = (uint32_t)(sorted[i] & (((word)1 << low) - 1));
    }
    return live;
}

#define ORDER(bmi, words) order(bmi, level, words, cells, last_words, count, scratch, out)
#define ORDER_PARAMETERS                                                                                               \
    long level, long words, const word *cells, const word *last_words, long count, word *scratch, uint32_t *out

static long order_portable(ORDER_PARAMETERS) { return BY_WIDTH(ORDER, 0, words); }

#if X86
AVX2 static long order_avx2(ORDER_PARAMETERS) { return BY_WIDTH(ORDER, 1, words); }
#endif

EXPORT long polyheap_order(ORDER_PARAMETERS) {
    return BEST(level, order)(level, words, cells, last_words, count, scratch, out);
}
