/* Kernels.emit and Kernels.load: move coefficients between cells and alternating arrays. */
#include "kernels.h"

typedef struct {
    int32_t capacity, size;
    word *limbs;
} head;

INLINE word *emit(int bmi, long words, word *cells, const uint32_t *indices, long count, word key, word mask,
                  const word *last_words, char *term, long stride, word *room) {
    for (long i = 0; i < count; i++, term += stride) {
        word index = indices[i], *cell = cells + index * words;
        word sign = (word)((int64_t)cell[words - 1] >> 63);
        word carry = sign & 1, length = 1;
        for (long w = 0; w < words; w++) {
            word limb = (cell[w] ^ sign) + carry;
            carry &= limb == 0;
            length += ((word)w + 1 - length) & -(word)(limb != 0);
            room[w] = limb;
            cell[w] = 0;
        }
        ((word *)term)[0] = ((length ^ sign) - sign) << 32 | length;
        ((word *)term)[1] = (word)room;
        ((word *)(term + stride))[-1] = last_words ? last_words[index] : key | expand(bmi, index, mask);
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
#endif

EXPORT word *polyheap_emit(long level, EMIT_PARAMETERS) {
    return BEST(level, emit)(words, cells, indices, count, key, mask, last_words, term, stride, room);
}

INLINE long load(int bmi, long words, word *cells, uint8_t *marks, const uint32_t *slots, word mask, const char *term,
                 long stride, long count, long bits) {
    const word largest = bits < 0 || bits >= 64 ? ~(word)0 : ((word)1 << bits) - 1;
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
#endif

EXPORT long polyheap_load(long level, LOAD_PARAMETERS) {
    return BEST(level, load)(words, cells, marks, slots, mask, term, stride, count, bits);
}
