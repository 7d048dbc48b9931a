/* Kernels.merge: the term heap for monomials of one word. HeapLayout.java describes the structures. */
#include "products.h"

typedef struct {
    const word *row, *column;
    int64_t key;
    uint32_t next;
    uint8_t queued, swapped;
} entry;

typedef struct {
    int64_t key;
    uint32_t index;
} node;

typedef struct {
    entry *entries;
    node *nodes;
    uint32_t *due, *leaders;
    long leader_shift, size, due_count;
    const word *term, *terms_end;
    long term_words, bits;
    int64_t floor;
    long steps, status;
} state;

enum status { PAUSED, FINISHED, TOO_WIDE };

/* HeapLayout.MOST_STEPS */
#define MOST_STEPS (1 << 15)

INLINE void sift_up(node *nodes, long hole, int64_t key, uint32_t index) {
    /* Node 0 is above all keys. */
    for (; nodes[hole >> 1].key < key; hole >>= 1) {
        nodes[hole] = nodes[hole >> 1];
    }
    nodes[hole].key = key;
    nodes[hole].index = index;
}

/* Promotes the larger child at each level, with no branch on the keys, and returns the leaf that this empties. */
INLINE long descend(node *nodes, long size) {
    long hole = 1;
    nodes[size + 1].key = -1;
    for (long child = 2; child <= size; child = 2 * hole) {
        child += nodes[child].key < nodes[child + 1].key;
        nodes[hole] = nodes[child];
        hole = child;
    }
    return hole;
}

/* Sets a zero cell to a term's coefficient, or returns 0 if that has too many bits. */
INLINE int load_term(const word *term, long bits, word *cell, long words) {
    if (bits < 0) {
        cell[0] = term[0];
        return 1;
    }
    int64_t size = (int64_t)term[0] >> 32;
    word sign = (word)(size >> 63);
    long length = (long)(((word)size ^ sign) - sign);
    const word *limbs = (const word *)term[1];
    if (64 * length - __builtin_clzll(limbs[length - 1]) > bits) {
        return 0;
    }
    unsigned char carry = sign & 1;
    for (long i = 0; i < words; i++) {
        word limb = limbs[i < length ? i : 0] & -(word)(i < length);
        carry = add_carry(carry, limb ^ sign, 0, cell + i);
    }
    return 1;
}

/* Adds the products of a chain to a cell, moves each row on, and lists the rows that are then due. */
INLINE long walk(shape s, entry *entries, uint32_t index, word *cell, uint32_t *due, long due_count, long *steps) {
    wide low = s.kind != KIND_SIGNED ? 0 : s.words == 1 ? cell[0] : (wide)cell[1] << 64 | cell[0];
    word top = s.kind == KIND_SIGNED && s.words == 3 ? cell[2] : 0;
    do {
        entry *e = entries + index;
        const word *row = e->row, *column = e->column;
        if (s.kind == KIND_SIGNED) {
            __int128 product = (__int128)(int64_t)row[1] * (int64_t)column[1];
            top += (word)(product >> 127) + __builtin_add_overflow(low, (wide)product, &low);
        } else {
            int swapped = s.left_limbs != s.right_limbs && e->swapped;
            add_limbs(cell, s, swapped ? column : row, swapped ? row : column);
        }
        column += e->swapped ? record_words(s, s.left_limbs) : record_words(s, s.right_limbs);
        e->column = column;
        /* Whether a row is due is a toss of a coin, so it is listed without a branch. */
        uint8_t below = (e[1].column < column) & !e[1].queued, again = column < e[-1].column;
        e[1].queued |= below;
        due[due_count] = index + 1;
        due_count += below;
        e->queued = again;
        due[due_count] = index;
        due_count += again;
        ++*steps;
        index = e->next;
    } while (index);
    if (s.kind == KIND_SIGNED) {
        word sum[3] = {(word)low, (word)(low >> 64), top};
        for (long i = 0; i < s.words; i++) {
            cell[i] = sum[i];
        }
    }
    return due_count;
}

INLINE long merge(state *h, shape s, word *restrict cells, word *restrict keys, long most) {
    entry *entries = h->entries;
    node *nodes = h->nodes;
    uint32_t *due = h->due, *leaders = h->leaders;
    const word *term = h->term, *terms_end = h->terms_end;
    const long shift = h->leader_shift, term_words = h->term_words, bits = h->bits;
    const int64_t floor = h->floor;
    long size = h->size, due_count = h->due_count, steps = 0, count = 0, vacancy = 0;
    h->status = PAUSED;
    while (1) {
        for (long i = 0; i < due_count; i++) {
            uint32_t index = due[i];
            entry *e = entries + index;
            int64_t key = (int64_t)(e->row[0] + e->column[0]);
            uint32_t *slot = leaders + ((word)key * 0x9e3779b97f4a7c15 >> shift);
            entry *leader = entries + *slot;
            if (leader->key == key) {
                e->next = leader->next;
                leader->next = index;
            } else {
                e->key = key;
                e->next = 0;
                *slot = index;
                sift_up(nodes, vacancy ? vacancy : ++size, key, index);
                vacancy = 0;
            }
        }
        due_count = 0;
        if (vacancy && vacancy < size--) {
            sift_up(nodes, vacancy, nodes[size + 1].key, nodes[size + 1].index);
        }
        vacancy = 0;
        if (count == most || steps >= MOST_STEPS) {
            break;
        }
        int64_t top = size ? nodes[1].key : -1, given = term < terms_end ? (int64_t)term[term_words - 1] : -1;
        int64_t key = top > given ? top : given;
        if (key <= floor) {
            h->status = FINISHED;
            break;
        }
        word *cell = cells + count * s.words;
        if (given == key) {
            if (!load_term(term, bits, cell, s.words)) {
                h->status = TOO_WIDE;
                break;
            }
            term += term_words;
        }
        for (; top == key; top = size && vacancy != 1 ? nodes[1].key : -1) {
            if (vacancy && vacancy < size--) {
                sift_up(nodes, vacancy, nodes[size + 1].key, nodes[size + 1].index);
            }
            uint32_t index = nodes[1].index;
            vacancy = descend(nodes, size);
            due_count = walk(s, entries, index, cell, due, due_count, &steps);
        }
        word any = 0;
        for (long i = 0; i < s.words; i++) {
            any |= cell[i];
        }
        keys[count] = (word)key;
        count += any != 0;
        steps++;
    }
    h->size = size;
    h->due_count = 0;
    h->term = term;
    h->steps = steps;
    return count;
}

#define WHEN(k, l, r, w)                                                                                               \
    if (s.kind == (k) && s.left_limbs == (l) && s.right_limbs == (r) && s.words == (w)) {                              \
        return merge(h, (shape){k, l, r, w}, cells, keys, most);                                                       \
    }

INLINE long specialize(state *h, shape s, word *cells, word *keys, long most) {
    WHEN(KIND_SIGNED, 1, 1, 1)
    WHEN(KIND_SIGNED, 1, 1, 2)
    WHEN(KIND_SIGNED, 1, 1, 3)
    WHEN(KIND_LIMBS, 1, 1, 2)
    WHEN(KIND_LIMBS, 1, 1, 3)
    WHEN(KIND_LIMBS, 1, 2, 2)
    WHEN(KIND_LIMBS, 2, 1, 2)
    WHEN(KIND_LIMBS, 1, 2, 3)
    WHEN(KIND_LIMBS, 2, 1, 3)
    WHEN(KIND_LIMBS, 2, 2, 3)
    WHEN(KIND_LIMBS, 2, 2, 4)
    WHEN(KIND_LIMBS, 2, 2, 5)
    WHEN(KIND_LIMBS, 3, 2, 5)
    WHEN(KIND_LIMBS, 3, 3, 6)
    WHEN(KIND_LIMBS, 3, 3, 7)
    s.kind = KIND_LIMBS;
    return merge(h, s, cells, keys, most);
}

static long merge_portable(state *h, shape s, word *cells, word *keys, long most) {
    return specialize(h, s, cells, keys, most);
}

#if X86
AVX2 static long merge_avx2(state *h, shape s, word *cells, word *keys, long most) {
    return specialize(h, s, cells, keys, most);
}
#endif

/* `code` is CellShape.code() with the level in its low byte. */
EXPORT long polyheap_merge(long code, state *h, word *cells, word *keys, long most) {
    return BEST(code & 0xff, merge)(h, shape_of(code), cells, keys, most);
}
