/* PassKernels: sums of streams of terms, each read once and in order. PassLayout.java describes the state. */
#include "kernels.h"

/* PassLayout.MOST_STREAMS and PassLayout.MOST_LIMBS */
#define MOST_STREAMS 8
#define MOST_LIMBS 256

/* After a long integer, this many steps are taken before the loop for short ones is tried again. */
#define LONG_RUN 16

typedef struct {
    const word *next, *end;
    long factor;
    word companion;
    const word *shift;
} stream;

typedef struct {
    word *to, *room, *room_end;
    long words;
    word modulus;
    long cancelled, count, plain;
    stream streams[];
} state;

/* Where an exponent lies: a field of one word less a field of another. */
typedef struct {
    long index, shift;
    word mask;
} field;

INLINE long size_of(const word *head) { return (int64_t)head[0] >> 32; }

INLINE long magnitude(long x) { return x < 0 ? -x : x; }

/* Writes a head whose size has a sign, which is 0 or -1. */
INLINE void set_head(word *head, long length, long sign, const word *limbs) {
    head[0] = (word)((length ^ sign) - sign) << 32 | (word)length;
    head[1] = (word)limbs;
}

/* Shoup's product, as in Modulus.java. */
INLINE word multiply_residue(word x, word factor, word companion, word modulus) {
    word rest = x * factor - (word)((wide)x * companion >> 64) * modulus - modulus;
    return rest + (modulus & (word)((int64_t)rest >> 63));
}

/* Writes an integer times a word other than zero, and returns its length. There is room for one more limb than it has.
 */
INLINE long scale(word *to, const word *head, long factor, word *room) {
    const word *limbs = (const word *)head[1];
    long length = magnitude(size_of(head));
    word multiplier = (word)magnitude(factor), carry = 0;
    room[0] = multiply_add(limbs[0], multiplier, 0, &carry);
    for (long i = 1; i < length; i++) {
        room[i] = multiply_add(limbs[i], multiplier, 0, &carry);
    }
    room[length] = carry;
    length += carry != 0;
    set_head(to, length, (size_of(head) ^ factor) >> 63, room);
    return length;
}

/* Copies an integer of one or two limbs with no branch, and negates it if `flip` is -1. It returns the length. */
INLINE long copy_short(word *to, const word *head, long length, long flip, word *room) {
    const word *limbs = (const word *)head[1];
    word low = limbs[0], high = limbs[length - 1];
    to[0] = (word)((size_of(head) ^ flip) - flip) << 32 | (word)length;
    to[1] = (word)room;
    room[0] = low;
    room[1] = high;
    return length;
}

INLINE word field_of(const word *monomial, field f) { return monomial[f.index] >> f.shift & f.mask; }

/* One stream of integers needs no comparison. With `derives`, each term's factor is an exponent. */
INLINE long copy_integers(state *s, stream *only, long words, int derives, field plus, field minus, long *steps) {
    const word *from = only->next, *end = only->end, *shift = only->shift, *room_end = s->room_end;
    word *to = s->to, *room = s->room;
    long factor = only->factor, left = *steps, wanted = 0;
    const int unit = !derives && magnitude(factor) == 1;
    for (; left > 0 && from != end; left--, from += 2 + words) {
        if (derives) {
            factor = (long)(field_of(from + 2, plus) - field_of(from + 2, minus));
            if (!factor) {
                continue;
            }
        }
        long length = magnitude(size_of(from));
        if (length > MOST_LIMBS || room_end - room <= length) {
            wanted = length + 1;
            break;
        }
        room += unit && length <= 2 ? copy_short(to, from, length, factor >> 63, room) : scale(to, from, factor, room);
        for (long w = 0; w < words; w++) {
            to[2 + w] = from[2 + w] + shift[w];
        }
        to += 2 + words;
    }
    only->next = from;
    s->to = to;
    s->room = room;
    *steps = left;
    return wanted;
}

/* Adds an integer times a factor to a two's complement sum of `length + 1` words. With a constant length it has no
 * branch. */
INLINE void add_multiple(word *sum, long length, const word *head, long factor) {
    const word *limbs = (const word *)head[1];
    long own = magnitude(size_of(head));
    word sign = (word)((size_of(head) ^ factor) >> 63), multiplier = (word)magnitude(factor), carry = 0;
    for (long i = 0; i < length; i++) {
        word inside = i == 0 ? ~(word)0 : -(word)(i < own);
        /* Subtracting is adding to the complement, and complementing the sum. */
        sum[i] = multiply_add(limbs[(word)i & inside] & inside, multiplier, sum[i] ^ sign, &carry) ^ sign;
    }
    sum[length] = ((sum[length] ^ sign) + carry) ^ sign;
}

/* Writes the head and the limbs of such a sum, and returns its length. */
INLINE long store_sum(word *to, const word *sum, long length, word *room) {
    long sign = (int64_t)sum[length] >> 63, used = 0;
    word carry = (word)sign & 1;
    for (long i = 0; i <= length; i++) {
        word limb = (sum[i] ^ (word)sign) + carry;
        carry &= limb == 0;
        used = limb ? i + 1 : used;
        room[i] = limb;
    }
    set_head(to, used, sign, room);
    return used;
}

/* Sums the terms whose factor is not zero, of at most a constant `length` of limbs, in registers. */
INLINE long sum_short(word *to, const word **heads, const long *factors, long count, long length, word *room) {
    word sum[4] = {0};
#pragma GCC unroll 4
    for (long j = 0; j < count; j++) {
        if (count <= 2 || length == 1 || factors[j]) {
            add_multiple(sum, length, heads[j], factors[j]);
        }
    }
    return store_sum(to, sum, length, room);
}

static __attribute__((noinline)) long sum_long(word *to, const word **heads, const long *factors, long count,
                                               long length, word *room) {
    long taken = 0, last = 0;
    for (long j = 0; j < count; j++) {
        taken += factors[j] != 0;
        last = factors[j] ? j : last;
    }
    long used = scale(to, heads[last], factors[last], room);
    if (taken == 1) {
        return used;
    }
    /* The sum is formed with the last term positive, so that it is seldom negative in the end. */
    long flip = size_of(to) >> 63;
    for (long i = used; i <= length; i++) {
        room[i] = 0;
    }
    for (long j = 0; j < last; j++) {
        if (factors[j]) {
            add_multiple(room, length, heads[j], (factors[j] ^ flip) - flip);
        }
    }
    if ((int64_t)room[length] < 0) {
        flip = ~flip;
        used = store_sum(to, room, length, room);
    } else {
        for (used = length + 1; used > 0 && !room[used - 1]; used--) {
        }
    }
    set_head(to, used, flip, room);
    return used;
}

/*
 * Merges streams until one of them ends. Which of them has the next monomial is a toss of a coin, so each is always
 * read, and masks say which count. `before` is the words of a coefficient.
 */
INLINE long merge(state *s, stream **active, long count, long words, long before, long *steps) {
    const word *heads[MOST_STREAMS], *room_end = s->room_end;
    word *to = s->to, *room = s->room, modulus = s->modulus;
    long left = *steps, wanted = 0, cancelled = 0, ended = 0;
    for (long j = 0; j < count; j++) {
        heads[j] = active[j]->next;
    }
    for (; left > 0 && !ended; left--) {
        word takes[MOST_STREAMS], values[MOST_STREAMS];
        for (long w = 0; w < words; w++) {
            word greatest = 0;
#pragma GCC unroll 4
            for (long j = 0; j < count; j++) {
                takes[j] = w == 0 ? ~(word)0 : takes[j];
                values[j] = (heads[j][before + w] + active[j]->shift[w]) & takes[j];
                greatest = values[j] > greatest ? values[j] : greatest;
            }
#pragma GCC unroll 4
            for (long j = 0; j < count; j++) {
                takes[j] &= -(word)(values[j] == greatest);
            }
            to[before + w] = greatest;
        }
        word written;
        if (before == 1) {
            word sum = 0;
#pragma GCC unroll 4
            for (long j = 0; j < count; j++) {
                sum +=
                    (multiply_residue(heads[j][0], (word)active[j]->factor, active[j]->companion, modulus) & takes[j]) -
                    modulus;
                sum += modulus & (word)((int64_t)sum >> 63);
            }
            to[0] = sum;
            written = -(word)(sum != 0);
        } else {
            long factors[MOST_STREAMS], length = 0, used;
#pragma GCC unroll 4
            for (long j = 0; j < count; j++) {
                long own = magnitude(size_of(heads[j])) & (long)takes[j];
                length = own > length ? own : length;
                factors[j] = active[j]->factor & (long)takes[j];
            }
            /* Lengths of two and three share a branch, as neighbours often differ by one limb. */
            if (length > MOST_LIMBS || room_end - room <= length + 1) {
                wanted = length + 2;
                break;
            } else if (length == 1) {
                used = sum_short(to, heads, factors, count, 1, room);
            } else if (length <= 3) {
                used = sum_short(to, heads, factors, count, 3, room);
            } else {
                /* Copies, so that the originals can stay in registers. */
                const word *head_copies[MOST_STREAMS];
                long factor_copies[MOST_STREAMS];
                for (long j = 0; j < count; j++) {
                    head_copies[j] = heads[j];
                    factor_copies[j] = factors[j];
                }
                used = sum_long(to, head_copies, factor_copies, count, length, room);
            }
            room += used;
            written = -(word)(used != 0);
        }
        to += (word)(before + words) & written;
        cancelled += !written;
#pragma GCC unroll 4
        for (long j = 0; j < count; j++) {
            heads[j] += (word)(before + words) & takes[j];
            ended |= heads[j] == active[j]->end;
        }
    }
    for (long j = 0; j < count; j++) {
        active[j]->next = heads[j];
    }
    s->to = to;
    s->room = room;
    s->cancelled += cancelled;
    *steps = left;
    return wanted;
}

INLINE long compare(const word *x, const word *y, long words) {
    long w = 0;
    for (; w < words - 1 && x[w] == y[w]; w++) {
    }
    return (long)(x[w] - y[w]);
}

/* Returns an integer of one or two limbs, below 2^126, as a signed one. */
INLINE __int128 short_value(const word *head, long length, long flip) {
    const word *limbs = (const word *)head[1];
    __int128 sign = (size_of(head) >> 63) ^ flip;
    return ((__int128)((wide)(limbs[length - 1] & (word)(1 - length)) << 64 | limbs[0]) ^ sign) - sign;
}

/*
 * The plain sum or difference of two streams, while their integers are short. The operands of a sum mostly share their
 * monomials or alternate in long runs, so here the branches are predicted, and take half the time of the masks. It
 * takes steps that are sure to have terms and room, and returns how many of them are left.
 */
INLINE long add_short(state *s, stream *first, stream *second, long words, long steps) {
    const word *x = first->next, *y = second->next, *x_end = first->end, *y_end = second->end;
    word *to = s->to, *room = s->room;
    long flip = second->factor >> 63;
    for (; steps > 0; steps--) {
        long order = compare(x + 2, y + 2, words);
        const word *from = order >= 0 ? x : y;
        long length = magnitude(size_of(from));
        if (length > 2) {
            break;
        }
        for (long w = 0; w < words; w++) {
            to[2 + w] = from[2 + w];
        }
        if (order > 0) {
            room += copy_short(to, x, length, 0, room);
            to += 2 + words;
            x += 2 + words;
        } else if (order < 0) {
            room += copy_short(to, y, length, flip, room);
            to += 2 + words;
            y += 2 + words;
        } else {
            long other = magnitude(size_of(y));
            word x_top = ((const word *)x[1])[length - 1], y_top = ((const word *)y[1])[other - 1];
            long used;
            if ((length | other) == 1 && (x_top | y_top) >> 62 == 0) {
                long sum = size_of(x) * (long)x_top + ((size_of(y) * (long)y_top ^ flip) - flip);
                room[0] = (word)magnitude(sum);
                used = sum != 0;
                set_head(to, 1, sum >> 63, room);
            } else if (other <= 2 && ((x_top & (word)(1 - length)) | (y_top & (word)(1 - other))) >> 62 == 0) {
                __int128 sum = short_value(x, length, 0) + short_value(y, other, flip), sign = sum >> 127;
                wide size = (wide)((sum ^ sign) - sign);
                room[0] = (word)size;
                room[1] = (word)(size >> 64);
                used = (size != 0) + (size >> 64 != 0);
                set_head(to, used, (long)sign, room);
            } else {
                break;
            }
            if (__builtin_expect(used == 0, 0)) {
                s->cancelled++;
            } else {
                room += used;
                to += 2 + words;
            }
            x += 2 + words;
            y += 2 + words;
        }
        if (x == x_end || y == y_end) {
            steps--;
            break;
        }
    }
    first->next = x;
    second->next = y;
    s->to = to;
    s->room = room;
    return steps;
}

/* As add_short, for residues. */
INLINE long add_residues(state *s, stream *first, stream *second, long words, long steps) {
    const word *x = first->next, *y = second->next, *x_end = first->end, *y_end = second->end;
    word *to = s->to, modulus = s->modulus, negates = -(word)(second->factor != 1);
    long cancelled = 0;
    for (; steps > 0 && x != x_end && y != y_end; steps--) {
        long order = compare(x + 1, y + 1, words);
        const word *from = order >= 0 ? x : y;
        word other = (y[0] ^ negates) + ((modulus + 1) & negates), sum;
        if (order == 0) {
            sum = x[0] + other - modulus;
            sum += modulus & (word)((int64_t)sum >> 63);
            x += 1 + words;
            y += 1 + words;
        } else if (order > 0) {
            sum = x[0];
            x += 1 + words;
        } else {
            sum = other;
            y += 1 + words;
        }
        to[0] = sum;
        for (long w = 0; w < words; w++) {
            to[1 + w] = from[1 + w];
        }
        to += (word)(1 + words) & -(word)(sum != 0);
        cancelled += sum == 0;
    }
    first->next = x;
    second->next = y;
    s->to = to;
    s->cancelled += cancelled;
    return steps;
}

/* Each of these loops is a function of its own, to have the registers to itself. */
#define COPY(name, width)                                                                                              \
    static __attribute__((noinline)) long name(state *s, stream *only, long *steps) {                                  \
        return copy_integers(s, only, width, 0, (field){0}, (field){0}, steps);                                        \
    }
COPY(copy_one_word, 1)
COPY(copy_two_words, 2)
COPY(copy_three_words, 3)
COPY(copy_any_words, s->words)

#define ADD_SHORT(name, width)                                                                                         \
    static __attribute__((noinline)) long name(state *s, stream *first, stream *second, long steps) {                  \
        return add_short(s, first, second, width, steps);                                                              \
    }
ADD_SHORT(add_one_word, 1)
ADD_SHORT(add_two_words, 2)
ADD_SHORT(add_three_words, 3)
ADD_SHORT(add_any_words, s->words)

#define MERGE(name, streams, width, before)                                                                            \
    static __attribute__((noinline)) long name(state *s, stream **active, long count, long *steps) {                   \
        (void)count;                                                                                                   \
        long words = width;                                                                                            \
        if (words < 1) {                                                                                               \
            __builtin_unreachable();                                                                                   \
        }                                                                                                              \
        return merge(s, active, streams, words, before, steps);                                                        \
    }
MERGE(two_narrow_integers, 2, 1, 2)
MERGE(three_narrow_integers, 3, 1, 2)
MERGE(four_narrow_integers, 4, 1, 2)
MERGE(two_integers, 2, s->words, 2)
MERGE(any_integers, count, s->words, 2)
MERGE(one_narrow_residue, 1, 1, 1)
MERGE(two_narrow_residues, 2, 1, 1)
MERGE(three_narrow_residues, 3, 1, 1)
MERGE(two_residues, 2, s->words, 1)
MERGE(any_residues, count, s->words, 1)

/* Takes steps of a plain sum: those on short integers, and then a few on longer ones. */
static long add_any(state *s, stream **active, long *steps) {
    long sure = (s->room_end - s->room) / 2 - 1;
    sure = sure < *steps ? sure : *steps;
    if (sure > 0) {
        long left = (s->words == 1   ? add_one_word
                     : s->words == 2 ? add_two_words
                     : s->words == 3 ? add_three_words
                                     : add_any_words)(s, active[0], active[1], sure);
        *steps -= sure - left;
        if (left == 0 || active[0]->next == active[0]->end || active[1]->next == active[1]->end) {
            return 0;
        }
    }
    long some = *steps < LONG_RUN ? *steps : LONG_RUN, rest = *steps - some;
    long wanted = (s->words == 1 ? two_narrow_integers : two_integers)(s, active, 2, &some);
    *steps = rest + some;
    return wanted;
}

static long merge_any(state *s, stream **active, long count, long *steps) {
    int narrow = s->words == 1;
    if (s->modulus && s->plain && count == 2) {
        *steps = narrow ? add_residues(s, active[0], active[1], 1, *steps)
                        : add_residues(s, active[0], active[1], s->words, *steps);
        return 0;
    }
    if (s->modulus) {
        return (count == 2             ? (narrow ? two_narrow_residues : two_residues)
                : narrow && count == 1 ? one_narrow_residue
                : narrow && count == 3 ? three_narrow_residues
                                       : any_residues)(s, active, count, steps);
    }
    if (count == 1) {
        return (narrow          ? copy_one_word
                : s->words == 2 ? copy_two_words
                : s->words == 3 ? copy_three_words
                                : copy_any_words)(s, active[0], steps);
    }
    if (count == 2 && s->plain) {
        return add_any(s, active, steps);
    }
    return (count == 2             ? (narrow ? two_narrow_integers : two_integers)
            : narrow && count == 3 ? three_narrow_integers
            : narrow && count == 4 ? four_narrow_integers
                                   : any_integers)(s, active, count, steps);
}

EXPORT long polyheap_combine(state *s, long steps) {
    for (;;) {
        stream *active[MOST_STREAMS];
        long count = 0;
        for (long j = 0; j < s->count; j++) {
            if (s->streams[j].next != s->streams[j].end) {
                active[count++] = &s->streams[j];
            }
        }
        if (count == 0 || steps == 0) {
            return count == 0 ? -1 : 0;
        }
        long wanted = merge_any(s, active, count, &steps);
        if (wanted) {
            return wanted;
        }
    }
}

INLINE field field_at(word place, word mask) { return (field){(long)(place / 64), (long)(place % 64), mask}; }

EXPORT long polyheap_derive(state *s, long steps, word plus_place, word plus_mask, word minus_place, word minus_mask) {
    field plus = field_at(plus_place, plus_mask), minus = field_at(minus_place, minus_mask);
    long wanted = s->words == 1 ? copy_integers(s, s->streams, 1, 1, plus, minus, &steps)
                                : copy_integers(s, s->streams, s->words, 1, plus, minus, &steps);
    return s->streams[0].next == s->streams[0].end ? -1 : wanted;
}
