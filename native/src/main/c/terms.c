/* Kernels.emit, load and measure: write and read the coefficients of alternating arrays. */
#include "kernels.h"

typedef struct {
    int32_t capacity, size;
    word *limbs;
} head;

#if X86
/* Eight terms of a head and a one-word monomial are three vectors. */
#define VECTOR_STRIDE 24
#define LANES _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7)
#define REVERSED(x) _mm512_permutexvar_epi64(_mm512_setr_epi64(7, 6, 5, 4, 3, 2, 1, 0), x)

/* Returns the same word of each of eight terms. */
AVX512 INLINE __m512i column(const char *term, int place) {
    __m512i index = _mm512_add_epi64(_mm512_setr_epi64(0, 3, 6, 9, 12, 15, 18, 21), _mm512_set1_epi64(place));
    __m512i front = _mm512_permutex2var_epi64(_mm512_loadu_si512(term), index, _mm512_loadu_si512(term + 64));
    return _mm512_mask_permutexvar_epi64(front, place ? 0xe0 : 0xc0, index, _mm512_loadu_si512(term + 128));
}

/* Reads eight coefficients and returns 1, if each has one limb and those lie side by side, as a writer leaves them. */
AVX512 INLINE int read_eight(const char *term, __m512i *magnitudes, __mmask8 *negative) {
    const word *limbs = ((const head *)term)->limbs;
    __m512i sizes = _mm512_srai_epi64(column(term, 0), 32);
    __m512i expected = _mm512_add_epi64(_mm512_set1_epi64((long long)limbs), _mm512_slli_epi64(LANES, 3));
    if (_mm512_cmpneq_epi64_mask(_mm512_abs_epi64(sizes), _mm512_set1_epi64(1)) |
        _mm512_cmpneq_epi64_mask(column(term, 1), expected)) {
        return 0;
    }
    *magnitudes = _mm512_loadu_si512(limbs);
    *negative = _mm512_movepi64_mask(sizes);
    return 1;
}

/* Returns whether eight indices count down by one. */
AVX512 INLINE int are_adjacent(const uint32_t *indices) {
    __m256i sums =
        _mm256_add_epi32(_mm256_loadu_si256((const __m256i *)indices), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    return !_mm256_cmpneq_epi32_mask(sums, _mm256_set1_epi32((int)indices[0]));
}
#endif

/* Turns a copy of a negative cell's complement into its magnitude, and returns the length. The carry seldom passes a
 * word. */
INLINE word negate_copy(long words, word sign, word low, long length, word *room) {
    room[0] = low -= sign;
    for (long w = 1; sign && low == 0 && w < words; w++) {
        low = ++room[w];
        length = w >= length ? w + 1 : length;
    }
    return (word)length;
}

INLINE word take_wide(long words, word *restrict cell, word sign, word *restrict room) {
    word low = cell[0] ^ sign;
    long length = words;
    while (length > 1 && cell[length - 1] == sign) {
        length--;
    }
    for (long w = 0; w < words; w++) {
        room[w] = cell[w] ^ sign;
        cell[w] = 0;
    }
    return negate_copy(words, sign, low, length, room);
}

/* Fresh pages leave the first-level cache as they are cleared, so a writer asks for its lines this far ahead. */
#define AHEAD 1024

INLINE void write_term(char *term, long stride, word length, word sign, const word *limbs, word last_word) {
    __builtin_prefetch(term + AHEAD, 1);
    __builtin_prefetch((const char *)limbs + AHEAD, 1);
    ((word *)term)[0] = ((length ^ sign) - sign) << 32 | length;
    ((word *)term)[1] = (word)limbs;
    ((word *)(term + stride))[-1] = last_word;
}

INLINE word *emit(int bmi, long words, word *cells, const uint32_t *indices, long count, word key, word mask,
                  const word *last_words, char *term, long stride, word *room) {
    for (long i = 0; i < count; i++, term += stride) {
        word index = indices[i], *cell = cells + index * words;
        word sign = (word)((int64_t)cell[words - 1] >> 63);
        word carry = sign & 1, length = words > 3 ? take_wide(words, cell, sign, room) : 1;
        for (long w = 0; w < words && words <= 3; w++) {
            word limb = (cell[w] ^ sign) + carry;
            carry &= limb == 0;
            length += ((word)w + 1 - length) & -(word)(limb != 0);
            room[w] = limb;
            cell[w] = 0;
        }
        write_term(term, stride, length, sign, room, last_words ? last_words[index] : key | expand(bmi, index, mask));
        room += length;
    }
    return room;
}

#define EMIT(bmi, words) emit(bmi, words, cells, indices, count, key, mask, last_words, term, stride, room)
#define EMIT_PARAMETERS                                                                                                \
    long words, word *cells, const uint32_t *indices, long count, word key, word mask, const word *last_words,         \
        char *term, long stride, word *room

static word *emit_portable(EMIT_PARAMETERS) { return BY_WIDTH(EMIT, 0, words); }

#if X86
AVX2 static word *emit_avx2(EMIT_PARAMETERS) { return BY_WIDTH(EMIT, 1, words); }

/* Takes wide cells a vector at a time. */
AVX512 static word *emit_wide_avx512(EMIT_PARAMETERS) {
    for (long i = 0; i < count; i++, term += stride) {
        word index = indices[i], *cell = cells + index * words;
        word sign = (word)((int64_t)cell[words - 1] >> 63), low = cell[0] ^ sign;
        long length = 1;
        for (long w = 0; w < words; w += 8) {
            __mmask8 present = (__mmask8)(words - w >= 8 ? 0xff : (1 << (words - w)) - 1);
            __m512i part = _mm512_maskz_loadu_epi64(present, cell + w) ^ _mm512_set1_epi64((long long)sign);
            unsigned used = _mm512_mask_test_epi64_mask(present, part, part);
            __builtin_prefetch(room + words + w + AHEAD / 8, 1);
            _mm512_mask_storeu_epi64(room + w, present, part);
            _mm512_mask_storeu_epi64(cell + w, present, _mm512_setzero_si512());
            length = used ? w + 32 - _lzcnt_u32(used) : length;
        }
        word size = negate_copy(words, sign, low, length, room);
        write_term(term, stride, size, sign, room, last_words ? last_words[index] : key | expand(1, index, mask));
        room += size;
    }
    return room;
}

/* Writes eight terms from the first words of their heads, their pointers and their monomials. */
AVX512 INLINE void write_eight(char *term, __m512i heads, __m512i pointers, __m512i monomials) {
#define WEAVE(part, monomial_lanes, index)                                                                             \
    __builtin_prefetch(term + 64 * part + AHEAD, 1);                                                                   \
    _mm512_storeu_si512(term + 64 * part,                                                                              \
                        _mm512_mask_permutexvar_epi64(_mm512_permutex2var_epi64(heads, index, pointers),               \
                                                      monomial_lanes, index, monomials))
    WEAVE(0, 0x24, _mm512_setr_epi64(0, 8, 0, 1, 9, 1, 2, 10));
    WEAVE(1, 0x49, _mm512_setr_epi64(2, 3, 11, 3, 4, 12, 4, 5));
    WEAVE(2, 0x92, _mm512_setr_epi64(13, 5, 6, 14, 6, 7, 15, 7));
}

AVX512 INLINE __m512i heads_of(__m512i lengths, __mmask8 negative) {
    return _mm512_slli_epi64(_mm512_mask_sub_epi64(lengths, negative, _mm512_setzero_si512(), lengths), 32) | lengths;
}

/* Writes eight sums of one word as terms, and returns the end of their limbs. */
AVX512 INLINE word *write_words(char *term, __m512i values, __m512i monomials, word *room) {
    __builtin_prefetch(room + AHEAD / 8, 1);
    _mm512_storeu_si512(room, _mm512_abs_epi64(values));
    write_eight(term, heads_of(_mm512_set1_epi64(1), _mm512_movepi64_mask(values)),
                _mm512_slli_epi64(LANES, 3) + (long long)room, monomials);
    return room + 8;
}

/* The same for sums of two words, of which some need one limb. */
AVX512 INLINE word *write_double_words(char *term, const word *sums, __m512i monomials, word *room) {
    const __m512i zero = _mm512_setzero_si512(), one = _mm512_set1_epi64(1), even = LANES + LANES;
    const __m512i paired = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
    __m512i front = _mm512_loadu_si512(sums), back = _mm512_loadu_si512(sums + 8);
    __m512i low = _mm512_permutex2var_epi64(front, even, back), high = _mm512_permutex2var_epi64(front, even + 1, back);
    __mmask8 negative = _mm512_movepi64_mask(high);
    high = _mm512_mask_sub_epi64(high, negative, _mm512_movm_epi64(_mm512_test_epi64_mask(low, low)), high);
    low = _mm512_mask_sub_epi64(low, negative, zero, low);
    __mmask8 two = _mm512_test_epi64_mask(high, high);
    unsigned kept = _pdep_u32(two, 0xaaaa) | 0x5555;
    /* Multiplying sums the bytes before each. */
    word offsets = (_pdep_u64(two, 0x0808080808080808) + 0x0808080808080808) * 0x0101010101010100;
    write_eight(term, heads_of(_mm512_mask_add_epi64(one, two, one, one), negative),
                _mm512_cvtepu8_epi64(_mm_cvtsi64_si128((long long)offsets)) + (long long)room, monomials);
    for (int half = 0; half < 2; half++, kept >>= 8) {
        __builtin_prefetch(room + AHEAD / 8, 1);
        _mm512_storeu_si512(
            room, _mm512_maskz_compress_epi64((__mmask8)kept, _mm512_permutex2var_epi64(low, paired + 4 * half, high)));
        room += __builtin_popcount(kept & 0xff);
    }
    return room;
}

/* Cells are copied out this many at a time, as a vector that is loaded from fresh stores has to wait for them. */
#define STAGED 64

/* Writes cells of one or two words, wherever they lie, eight at a time. */
AVX512 INLINE word *emit_staged(EMIT_PARAMETERS) {
    word sums[2 * STAGED], monomials[STAGED];
    while (count >= 8) {
        long part = count < STAGED ? count & -8 : STAGED;
#pragma GCC unroll 8
        for (long i = 0; i < part; i++) {
            word index = indices[i];
            memcpy(sums + i * words, cells + index * words, 8 * (size_t)words);
            memset(cells + index * words, 0, 8 * (size_t)words);
            monomials[i] = last_words ? last_words[index] : expand(1, index, mask);
        }
        for (long i = 0; i < part; i += 8, term += 8 * VECTOR_STRIDE) {
            __m512i eight = _mm512_loadu_si512(monomials + i) | (long long)(last_words ? 0 : key);
            room = words == 1 ? write_words(term, _mm512_loadu_si512(sums + i), eight, room)
                              : write_double_words(term, sums + 2 * i, eight, room);
        }
        count -= part, indices += part;
    }
    return emit_avx2(words, cells, indices, count, key, mask, last_words, term, stride, room);
}

/* Adjacent cells of one word need no copy, if their monomials are listed or the mask is a word's lowest bits. */
AVX512 static word *emit_avx512(EMIT_PARAMETERS) {
    for (int plain = words == 1 && (last_words || !(mask & (mask + 1))); plain && count >= 8 && are_adjacent(indices);
         count -= 8, indices += 8, term += 8 * VECTOR_STRIDE) {
        word low = indices[7];
        room = write_words(term, REVERSED(_mm512_loadu_si512(cells + low)),
                           last_words ? REVERSED(_mm512_loadu_si512(last_words + low))
                                      : _mm512_sub_epi64(_mm512_set1_epi64((long long)(key | indices[0])), LANES),
                           room);
        _mm512_storeu_si512(cells + low, _mm512_setzero_si512());
    }
#define STAGE(words, last_words) emit_staged(words, cells, indices, count, key, mask, last_words, term, stride, room)
    return words == 1 ? (last_words ? STAGE(1, last_words) : STAGE(1, NULL))
                      : (last_words ? STAGE(2, last_words) : STAGE(2, NULL));
}
#endif

EXPORT word *polyheap_emit(long level, EMIT_PARAMETERS) {
#if X86
    if (level >= LEVEL_AVX512 && words > 3) {
        return emit_wide_avx512(words, cells, indices, count, key, mask, last_words, term, stride, room);
    }
    if (level >= LEVEL_AVX512 && words <= 2 && stride == VECTOR_STRIDE) {
        return emit_avx512(words, cells, indices, count, key, mask, last_words, term, stride, room);
    }
#endif
    return BEST(level, emit)(words, cells, indices, count, key, mask, last_words, term, stride, room);
}

INLINE word largest_of(long bits) { return bits < 0 || bits >= 64 ? ~(word)0 : ((word)1 << bits) - 1; }

INLINE long load(int bmi, long words, word *cells, uint8_t *marks, const uint32_t *slots, word mask, const char *term,
                 long stride, long count, long bits) {
    const word largest = largest_of(bits);
    const wide largest_double = bits < 0 || bits >= 128 ? ~(wide)0 : ((wide)1 << bits) - 1;
    for (long i = 0; i < count; i++, term += stride) {
        word index = slots ? slots[i] : compress(bmi, ((const word *)(term + stride))[-1], mask);
        word *cell = cells + index * words;
        if (!slots) {
            marks[index >> mark_shift(words)] = 1;
        }
        if (bits < 0) {
            cell[0] = *(const word *)term;
            continue;
        }
        const head *h = (const head *)term;
        __builtin_prefetch(term + 2048);
        __builtin_prefetch(h->limbs + 128);
        if (words == 1) {
            word limb = h->limbs[0];
            if ((h->size + 1) & ~2 || limb > largest) {
                return i;
            }
            cell[0] = (word)(int64_t)h->size * limb;
            continue;
        }
        if (words == 2 && (uint32_t)(h->size + 2) <= 4) {
            word two = ~(word)h->size & 1;
            wide magnitude = (wide)(h->limbs[two] & -two) << 64 | h->limbs[0], negative = (wide)(h->size >> 31);
            if (magnitude > largest_double) {
                return i;
            }
            magnitude = (magnitude ^ negative) - negative;
            cell[0] = (word)magnitude, cell[1] = (word)(magnitude >> 64);
            continue;
        }
        word sign = (word)(int64_t)(h->size >> 31);
        long length = (long)(((word)(int64_t)h->size ^ sign) - sign);
        if (64 * length - __builtin_clzll(h->limbs[length - 1]) > bits) {
            return i;
        }
        word carry = sign & 1;
        for (long w = 0; w < words; w++) {
            /* Reading the top limb again and masking it avoids a branch on the length. */
            word limb = h->limbs[w < length ? w : length - 1] & -(word)(w < length);
            cell[w] = limb = (limb ^ sign) + carry;
            carry &= limb == 0;
        }
    }
    return count;
}

#define LOAD(bmi, words) load(bmi, words, cells, marks, slots, mask, term, stride, count, bits)
#define LOAD_PARAMETERS                                                                                                \
    long words, word *cells, uint8_t *marks, const uint32_t *slots, word mask, const char *term, long stride,          \
        long count, long bits

static long load_portable(LOAD_PARAMETERS) { return BY_WIDTH(LOAD, 0, words); }

#if X86
AVX2 static long load_avx2(LOAD_PARAMETERS) { return BY_WIDTH(LOAD, 1, words); }

/* Loads integers into adjacent cells of one word eight at a time. */
AVX512 static long load_avx512(LOAD_PARAMETERS) {
    const __m512i largest = _mm512_set1_epi64((long long)largest_of(bits));
    long done = 0;
    for (; done + 8 <= count; done += 8, term += 8 * VECTOR_STRIDE) {
        word low = slots ? slots[done + 7] : compress(1, ((const word *)term)[23], mask);
        __m512i magnitudes;
        __mmask8 negative;
        if (!(slots ? are_adjacent(slots + done) : compress(1, ((const word *)term)[2], mask) == low + 7) ||
            !read_eight(term, &magnitudes, &negative) || _mm512_cmpgt_epu64_mask(magnitudes, largest)) {
            break;
        }
        _mm512_storeu_si512(cells + low,
                            REVERSED(_mm512_mask_sub_epi64(magnitudes, negative, _mm512_setzero_si512(), magnitudes)));
        if (!slots) {
            marks[low >> mark_shift(1)] = marks[(low + 7) >> mark_shift(1)] = 1;
        }
    }
    return done + load_avx2(words, cells, marks, slots ? slots + done : slots, mask, term, stride, count - done, bits);
}
#endif

EXPORT long polyheap_load(long level, LOAD_PARAMETERS) {
#if X86
    if (level >= LEVEL_AVX512 && words == 1 && stride == VECTOR_STRIDE && bits >= 0) {
        return load_avx512(words, cells, marks, slots, mask, term, stride, count, bits);
    }
#endif
    return BEST(level, load)(words, cells, marks, slots, mask, term, stride, count, bits);
}

typedef struct {
    word any;
    double sum, squares;
} magnitudes;

#if X86
/* Measures eight terms at a time while it can, and returns how many it did. */
AVX512 static long measure_avx512(const char *term, long count, magnitudes *m) {
    __m512i any = _mm512_setzero_si512(), limbs;
    __m512d sum = _mm512_setzero_pd(), squares = sum;
    __mmask8 negative;
    long done = 0;
    for (; done + 8 <= count && read_eight(term + done * VECTOR_STRIDE, &limbs, &negative); done += 8) {
        __m512d values = _mm512_cvtepu64_pd(limbs);
        any = _mm512_or_si512(any, limbs);
        sum = _mm512_add_pd(sum, values);
        squares = _mm512_add_pd(squares, _mm512_mul_pd(values, values));
    }
    *m = (magnitudes){(word)_mm512_reduce_or_epi64(any), _mm512_reduce_add_pd(sum), _mm512_reduce_add_pd(squares)};
    return done;
}
#endif

/* Magnitudes.pack */
INLINE word shorten(double value) {
    word bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> 35) + 1;
}

EXPORT long polyheap_measure(long level, const char *term, long stride, long count) {
    magnitudes m = {0, 0, 0};
    long done = 0;
#if X86
    if (level >= LEVEL_AVX512 && stride == VECTOR_STRIDE) {
        done = measure_avx512(term, count, &m);
    }
#endif
    (void)level;
    word any = m.any;
    double sum = m.sum, squares = m.squares;
    for (; done < count; done++) {
        const head *h = (const head *)(term + done * stride);
        double value = (double)(int64_t)h->limbs[0];
        any |= (h->size + 1) & ~2 ? ~(word)0 : h->limbs[0];
        sum += value;
        squares += value * value;
    }
    return (int64_t)any < 0 ? -1
                            : (long)((word)(64 - __builtin_clzll(any)) << 56 | shorten(sum) << 28 | shorten(squares));
}
