/* RowKernels.remainders: steps of Euclid's algorithm. EuclidLayout.java describes the state. */
#include "rows.h"

/* EuclidLayout.MOST_GAP and EuclidLayout.PADDING */
#define MOST_GAP 15
#define PADDING 24

typedef struct {
    word *data;
    long length;
} row;

typedef struct {
    long dividend_degree, divisor_degree;
    word lead, scale;
} step;

long polyheap_row_combine(long level, word *to, const word *x, const word *y, long count, word a, word b, word c,
                          word p, word reciprocal);

/*
 * How the copies of the rows hold residues. Converting them costs more than a step, so below 2^50 they stay doubles
 * within p/2 from zero. A sum of three products is exact in a double below 2^26, and below 2^34 with the factors cut in
 * halves.
 */
enum form { WORDS, EXACT, HALVED, LONG };

INLINE word element(enum form form, const word *x, word p) {
    double value;
    memcpy(&value, x, sizeof value);
    return form == WORDS ? *x : (word)(int64_t)value + (p & (word)((int64_t)value >> 63));
}

INLINE long trimmed(enum form form, const word *x, long length) {
    /* A double that is zero may have a sign. */
    while (length > 0 && (form == WORDS ? x[length - 1] : x[length - 1] << 1) == 0) {
        length--;
    }
    return length;
}

#if HAS_REALS
#define AT(x) (*(reals *)(x))

REALS INLINE reals all_word(word x) { return all_real((double)(int64_t)x); }

/* Sets x[i] to a * x[i] + b * y[i] + c * y[i - 1], in whole vectors. */
REALS static void combine_reals(enum form form, word *x, const word *y, long count, word a, word b, word c,
                                const double *real_modulus) {
    const real_prime p = {all_real(real_modulus[0]), all_real(real_modulus[1]), {0}};
    const word low = form == HALVED ? (1 << 17) - 1 : ~(word)0;
    const reals ra = all_word(a & low), rb = all_word(b & low), rc = all_word(c & low);
    if (form == EXACT) {
        for (long i = 0; i < count; i += WIDTH) {
            AT(x + i) = real_reduce(FUSED(AT(x + i), ra, FUSED(AT(y + i), rb, AT(y + i - 1) * rc)), p);
        }
    } else if (form == HALVED) {
        const reals ha = all_word(a >> 17), hb = all_word(b >> 17), hc = all_word(c >> 17);
        for (long i = 0; i < count; i += WIDTH) {
            reals u = AT(x + i), v = AT(y + i), w = AT(y + i - 1);
            reals high = real_reduce(FUSED(u, ha, FUSED(v, hb, w * hc)), p);
            AT(x + i) = real_reduce(FUSED(high, all_real(0x1p17), FUSED(u, ra, FUSED(v, rb, w * rc))), p);
        }
    } else {
        for (long i = 0; i < count; i += WIDTH) {
            long_sum sum = long_zero();
            add_long(&sum, AT(x + i), ra);
            add_long(&sum, AT(y + i), rb);
            add_long(&sum, AT(y + i - 1), rc);
            AT(x + i) = real_reduce(shorten_long(sum, p), p);
        }
    }
}

REALS static void convert_reals(word *x, long count, word prime, int back) {
    const real_prime p = real_prime_of(prime);
    for (long i = 0; i < count; i += WIDTH) {
        AT(x + i) = back ? (reals)from_reals(AT(x + i), p) : real_reduce(load_reals(x + i), p);
    }
}
#else
#define combine_reals(...) (void)real_modulus
#define convert_reals(...) (void)0
#endif

/* Brings the first row below the degree of the second, and returns what it was multiplied by. */
INLINE word reduce_first(enum form form, long level, row *rows, long count, modulus m, const double *real_modulus) {
    const word *divisor_top = rows[1].data + rows[1].length - 1;
    const word lead = element(form, divisor_top, m.p), next = element(form, divisor_top - 1, m.p);
    word scale = 1;
    for (long gap; (gap = rows[0].length - rows[1].length) >= 0;) {
        /* Two terms of the quotient take one pass, and scaling the dividend spares an inverse. */
        const word *top = rows[0].data + rows[0].length - 1, first = element(form, top, m.p);
        word a = lead, b = m.p - first, c = 0;
        if (gap > 0) {
            a = reduce((wide)lead * lead, m);
            c = reduce((wide)lead * b, m);
            b = reduce((wide)first * next + (wide)lead * (m.p - element(form, top - 1, m.p)), m);
        }
        scale = scale == 1 ? a : reduce((wide)scale * a, m);
        for (row *x = rows, *y = rows + 1; x < rows + count; x += 2, y += 2) {
            const word *shifted = y->data - (gap > 0 ? gap - 1 : 0);
            x->length = y->length > 0 && y->length + gap > x->length ? y->length + gap : x->length;
            if (form == WORDS) {
                polyheap_row_combine(level, x->data, x->data, shifted, x->length + 1, a, b, c, m.p, m.reciprocal);
            } else {
                combine_reals(form, x->data, shifted, x->length, a, b, c, real_modulus);
            }
        }
        rows[0].length = trimmed(form, rows[0].data, rows[0].length - (gap > 0 ? 2 : 1));
    }
    return scale;
}

INLINE long run(enum form form, long level, row *own, long count, long stop, long most, step *log, word *scratch,
                long room, modulus m) {
    const double real_modulus[2] = {(double)(int64_t)m.p, 1 / (double)(int64_t)m.p};
    const long pitch = ((room + 3) & -4) + PADDING;
    row rows[6];
    memset(scratch, 0, 8 * (size_t)(pitch * count));
    for (long r = 0; r < count; r++) {
        rows[r] = (row){scratch + r * pitch + MOST_GAP + 1, own[r].length};
        memcpy(rows[r].data, own[r].data, 8 * (size_t)own[r].length);
        if (form != WORDS) {
            convert_reals(rows[r].data, rows[r].length, m.p, 0);
        }
    }
    long steps = 0;
    for (; steps < most && rows[1].length > stop && rows[0].length - rows[1].length <= MOST_GAP; steps++) {
        log[steps] =
            (step){rows[0].length - 1, rows[1].length - 1, element(form, rows[1].data + rows[1].length - 1, m.p), 0};
        log[steps].scale = reduce_first(form, level, rows, count, m, real_modulus);
        for (long r = 0; r < count; r += 2) {
            row remainder = rows[r];
            rows[r] = rows[r + 1];
            rows[r + 1] = remainder;
        }
    }
    for (long r = 0; r < count; r++) {
        row *to = own + (r ^ (steps & 1));
        long length = trimmed(form, rows[r].data, rows[r].length), written = length > to->length ? length : to->length;
        if (form != WORDS) {
            convert_reals(rows[r].data, written, m.p, 1);
        }
        memcpy(to->data, rows[r].data, 8 * (size_t)written);
        to->length = length;
    }
    return steps;
}

EXPORT long polyheap_row_remainders(long level, row *rows, long count, long stop, long most, step *log, word *scratch,
                                    long room, word p, word reciprocal) {
    const modulus m = {p, reciprocal};
    if (!HAS_REALS || level == LEVEL_PORTABLE || p >= FMA_BELOW) {
        return run(WORDS, level, rows, count, stop, most, log, scratch, room, m);
    }
    const enum form form = p >> 26 == 0 ? EXACT : p >> 34 == 0 ? HALVED : LONG;
    return run(form, level, rows, count, stop, most, log, scratch, room, m);
}
