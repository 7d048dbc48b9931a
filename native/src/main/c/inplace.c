/* InPlaceKernels: the passes of an addition in place. SumLayout.java describes the state. */
#include "kernels.h"

typedef struct {
    uint32_t place, index;
} match;

typedef struct {
    word *sum;
    const word *addend;
    long sum_count, addend_count, term_words, coefficient_words, sign;
    match *like, *fresh;
    word *copies, *room;
    long i, j, like_count, fresh_count, new_limbs, carry_limbs, abandoned, zeros;
} state;

/* How many terms ahead limbs are fetched. */
#define AHEAD 12

INLINE long size_of(const word *head) { return (int64_t)head[0] >> 32; }

INLINE long length_of(const word *head) { return size_of(head) < 0 ? -size_of(head) : size_of(head); }

INLINE long capacity_of(const word *head) { return (uint32_t)head[0]; }

INLINE void set_head(word *head, long capacity, long size, const word *limbs) {
    head[0] = (word)size << 32 | (word)capacity;
    head[1] = (word)limbs;
}

/* SumLayout.roomFor */
INLINE long room_for(long length) { return length + (length > 2); }

INLINE long compare(const word *x, const word *y, long words) {
    long w = 0;
    for (; w < words - 1 && x[w] == y[w]; w++) {
    }
    return (long)(x[w] - y[w]);
}

/* Where a term belongs is a toss of a coin, so several of the sum's terms are compared at once, and both lists are
 * written. */
INLINE void find_matches(state *s, long term_words, long coefficient_words, long window, long steps) {
    long i = s->i, j = s->j, like = s->like_count, new_limbs = 0, carry_limbs = 0;
    const long sum_count = s->sum_count, addend_count = s->addend_count, words = term_words - coefficient_words;
    const word *sum = s->sum, *y = s->addend + j * term_words;
    match *likes = s->like, *fresh = s->fresh;
    for (; steps > 0 && j < addend_count; steps--) {
        const word *x = sum + i * term_words;
        long passed = 0, width = i + window < sum_count ? window : i < sum_count;
        if (width == window) {
#pragma GCC unroll 16
            for (long k = 0; k < window; k++) {
                passed += compare(x + k * term_words + coefficient_words, y + coefficient_words, words) > 0;
            }
        } else if (width) {
            passed = compare(x + coefficient_words, y + coefficient_words, words) > 0;
        }
        i += passed;
        if (passed == width && width) {
            continue;
        }
        x = width ? x + passed * term_words : y;
        long equal = -(long)(width && compare(x + coefficient_words, y + coefficient_words, words) == 0);
        likes[like] = fresh[j - like] = (match){(uint32_t)i, (uint32_t)j};
        if (coefficient_words > 1) {
            long length = length_of(y), longer = length > length_of(x) ? length : length_of(x);
            new_limbs += (room_for(length) + (coefficient_words > 2 ? room_for(length_of(y + 2)) : 0)) & ~equal;
            carry_limbs += (longer + 1) & ((capacity_of(x) - longer - 1) >> 63) & equal;
        }
        like -= equal;
        j++;
        y += term_words;
    }
    s->i = i, s->j = j, s->like_count = like, s->fresh_count = j - like;
    s->new_limbs += new_limbs, s->carry_limbs += carry_limbs;
}

EXPORT long polyheap_match(state *s, long steps) {
    if (s->term_words != 3 || s->coefficient_words != 2) {
        find_matches(s, s->term_words, s->coefficient_words, 4, steps);
    } else if (s->sum_count > 2 * s->addend_count) {
        find_matches(s, 3, 2, 16, steps);
    } else {
        find_matches(s, 3, 2, 6, steps);
    }
    return 0;
}

INLINE word add_four(word carry, const word *x, word y[4], word *sum) {
#if X86
    /* Compilers do not keep a carry in the flag. */
    __asm__("negq %0; adcq %5, %1; adcq %6, %2; adcq %7, %3; adcq %8, %4; sbbq %0, %0; negq %0"
            : "+&r"(carry), "+&r"(y[0]), "+&r"(y[1]), "+&r"(y[2]), "+&r"(y[3])
            : "m"(x[0]), "m"(x[1]), "m"(x[2]), "m"(x[3])
            : "cc");
#else
    for (int k = 0; k < 4; k++) {
        carry = add_carry((unsigned char)carry, x[k], y[k], y + k);
    }
#endif
    sum[0] = y[0], sum[1] = y[1], sum[2] = y[2], sum[3] = y[3];
    return carry;
}

/* Limbs are far from their heads and are read with gaps, which the processor does not foresee. */
INLINE void prefetch_limbs(const word *head) {
    const char *limbs = (const char *)head[1];
    __builtin_prefetch(limbs);
    __builtin_prefetch(limbs + 4 * length_of(head));
    __builtin_prefetch(limbs + 8 * length_of(head) - 1);
}

EXPORT long polyheap_add_like(state *s, long from, long to) {
    word *room = s->room;
    long abandoned = 0, zeros = 0;
    for (const match *m = s->like + from, *end = s->like + to; m < end; m++) {
        if (m + AHEAD < s->like + s->like_count) {
            prefetch_limbs(s->sum + m[AHEAD].place * s->term_words);
            prefetch_limbs(s->addend + m[AHEAD].index * s->term_words);
        }
        word *x = s->sum + m->place * s->term_words;
        const word *y = s->addend + m->index * s->term_words;
        long x_size = size_of(x), y_size = size_of(y) * s->sign, x_length = length_of(x), y_length = length_of(y);
        const word *a = (const word *)x[1], *b = (const word *)y[1];
        long top = x_length - 1;
        for (; x_length == y_length && top > 0 && a[top] == b[top]; top--) {
        }
        /* The larger magnitude goes first. To subtract is to add the complement and one. */
        word swap = -(word)(x_length == y_length ? a[top] < b[top] : x_length < y_length),
             differ = (word)((x_size ^ y_size) >> 63);
        const word *larger = (const word *)((word)a ^ (((word)a ^ (word)b) & swap)),
                   *smaller = (const word *)((word)a ^ (word)b ^ (word)larger);
        long length = x_length > y_length ? x_length : y_length, shorter = x_length + y_length - length;
        long sign = (x_size ^ (long)(differ & swap)) >> 63, capacity = capacity_of(x);
        word may_carry = ~differ & -(word)(larger[length - 1] >= ~(smaller[shorter - 1] & -(word)(shorter == length)));
        word moves = (word)((capacity - length - (long)(may_carry & 1)) >> 63);
        word *limbs = (word *)((word)a ^ (((word)a ^ (word)room) & moves));
        room += (word)(length + 1) & moves;
        abandoned += capacity & (long)moves;
        capacity ^= (capacity ^ (length + 1)) & (long)moves;
        word carry = differ & 1;
        long k = 0;
        for (; k + 4 <= shorter; k += 4) {
            word part[4] = {smaller[k] ^ differ, smaller[k + 1] ^ differ, smaller[k + 2] ^ differ,
                            smaller[k + 3] ^ differ};
            carry = add_four(carry, larger + k, part, limbs + k);
        }
        for (; k < length; k++) {
            carry = add_carry((unsigned char)carry, larger[k], (k < shorter ? smaller[k] : 0) ^ differ, limbs + k);
        }
        carry &= ~differ;
        length += (long)carry;
        limbs[length - 1] = (limbs[length - 1 - (long)carry] & (carry - 1)) | carry;
        for (; length > 0 && limbs[length - 1] == 0; length--) {
        }
        zeros += length == 0;
        set_head(x, capacity, (length ^ sign) - sign, limbs);
    }
    s->room = room, s->abandoned += abandoned, s->zeros += zeros;
    return 0;
}

INLINE void copy_words(word *restrict to, const word *restrict from, long count) {
    long k = 0;
    for (; k + 4 <= count; k += 4) {
        __builtin_memcpy(to + k, from + k, 4 * sizeof(word));
    }
    for (; k < count; k++) {
        to[k] = from[k];
        /* This keeps the compiler from making a call to memcpy of the loop. */
        __asm__("");
    }
}

INLINE void copy_fresh(state *s, long term_words, long coefficient_words, long from, long to) {
    word *room = s->room, *copy = s->copies + from * term_words;
    for (const match *m = s->fresh + from, *end = s->fresh + to; m < end; m++, copy += term_words) {
        if (coefficient_words > 1 && m + AHEAD < s->fresh + s->fresh_count) {
            prefetch_limbs(s->addend + m[AHEAD].index * term_words);
        }
        const word *y = s->addend + m->index * term_words;
        for (long w = 0; w < term_words; w++) {
            copy[w] = y[w];
        }
        for (long w = 0; w + 1 < coefficient_words; w += 2) {
            long length = length_of(y + w);
            copy_words(room, (const word *)y[w + 1], length);
            set_head(copy + w, room_for(length), size_of(y + w) * s->sign, room);
            room += room_for(length);
        }
    }
    s->room = room;
}

EXPORT long polyheap_copy_new(state *s, long from, long to) {
    if (s->term_words == 3 && s->coefficient_words == 2) {
        copy_fresh(s, 3, 2, from, to);
    } else {
        copy_fresh(s, s->term_words, s->coefficient_words, from, to);
    }
    return 0;
}

INLINE void interleave(state *s, long term_words, long steps) {
    long i = s->sum_count, k = s->fresh_count;
    word *sum = s->sum, *copies = s->copies;
    const match *fresh = s->fresh;
    for (; k > 0 && steps > 0; steps--) {
        long takes_old = ((long)fresh[k - 1].place - i) >> 63;
        word old = (word)(sum + (i - 1) * term_words), copy = (word)(copies + (k - 1) * term_words);
        const word *from = (const word *)(copy ^ ((copy ^ old) & (word)takes_old));
        for (long w = 0; w < term_words; w++) {
            sum[(i + k - 1) * term_words + w] = from[w];
        }
        i += takes_old;
        k += ~takes_old;
    }
    s->sum_count = i, s->fresh_count = k;
}

EXPORT long polyheap_interleave(state *s, long steps) {
    if (s->term_words == 3) {
        interleave(s, 3, steps);
    } else {
        interleave(s, s->term_words, steps);
    }
    return 0;
}
