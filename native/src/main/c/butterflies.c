/* ModularKernels.levels: the butterflies of a number-theoretic transform. */
#include "montgomery.h"

/* ModularKernels.MOST_ROWS */
#define MOST_ROWS 256

/* The arguments of the kernel. */
typedef struct {
    word *data;
    long rows, stride, count, part;
    const word *twiddles;
    long back, outermost;
} job_of_levels;

static void butterflies_portable(word *x, long blocks, long half, long count, const word *twiddles, prime m,
                                 long back) {
    for (long block = 0; block < blocks; block++, x += 2 * half) {
        word w = twiddles[block], *y = x + half;
        for (long i = 0; i < count; i++) {
            word u = x[i], v = back ? y[i] : times(y[i], w, m);
            x[i] = lift(u + v - m.p, m);
            y[i] = back ? times(lift(u - v, m), w, m) : lift(u - v, m);
        }
    }
}

#if X86
IFMA static void butterflies_ifma(word *x, long blocks, long half, long count, const word *twiddles, prime m,
                                  long back) {
    const lanes p = ALL(m.p);
    for (long block = 0; block < blocks; block++, x += 2 * half) {
        const lanes w = ALL(twiddles[block]), companion = ALL(twiddles[block] * m.inverse);
        for (long i = 0; i < count; i += 8) {
            lanes u = _mm512_loadu_si512(x + i), v = _mm512_loadu_si512(x + half + i);
            v = back ? v : times8(v, w, companion, p);
            lanes difference = lift8(_mm512_sub_epi64(u, v), p);
            _mm512_storeu_si512(x + i, lift8(_mm512_sub_epi64(_mm512_add_epi64(u, v), p), p));
            _mm512_storeu_si512(x + half + i, back ? times8(difference, w, companion, p) : difference);
        }
    }
}

#endif

typedef void butterflies(word *x, long blocks, long half, long count, const word *twiddles, prime m, long back);

INLINE void level_by_level(butterflies *run, job_of_levels j, prime m) {
    for (long step = 1; step < j.rows; step *= 2) {
        long blocks = j.back ? j.rows / 2 / step : step, half = j.rows / 2 / blocks;
        const word *twiddles = j.twiddles + j.part * blocks;
        if (j.count == j.stride) {
            run(j.data, blocks, half * j.stride, half * j.stride, twiddles, m, j.back);
        } else {
            for (long row = 0; row < half; row++) {
                run(j.data + row * j.stride, blocks, half * j.stride, j.count, twiddles, m, j.back);
            }
        }
    }
}

static void levels_portable(job_of_levels j, prime m) { level_by_level(butterflies_portable, j, m); }

#if X86
static void levels_ifma(job_of_levels j, prime m) { level_by_level(butterflies_ifma, j, m); }
#endif

#if HAS_REALS
/*
 * Turning a residue into a double and back costs more than a butterfly. So only the outermost levels do that, and the
 * working form is a double.
 *
 * Twiddles are within p/2 from zero. A product by one may then take a number within 4p, and for one within kp it gives
 * one within (1/2 + k/8)p. That lets most sums go unreduced: values stay within 2.2p on the way forth, and within p on
 * the way back.
 */
typedef struct {
    reals value, ratio;
} twiddle;

REALS INLINE twiddle twiddle_of(double w, real_prime p) { return (twiddle){all_real(w), all_real(w) * p.inverse}; }

REALS INLINE reals turn(reals x, twiddle w, real_prime p) { return real_times(x, w.value, w.ratio, p); }

REALS INLINE reals get(const word *from, int residues) { return residues ? load_reals(from) : *(const reals *)from; }

/* Only a number within p from zero can become a residue. */
REALS INLINE void put(word *to, reals x, int residues, real_prime p) {
    *(reals *)to = residues ? (reals)from_reals(x, p) : x;
}

/* The first level by itself, where their number is odd. */
REALS INLINE void one_level(job_of_levels j, const double *twiddles, real_prime p, int back, int outermost) {
    const twiddle w = twiddle_of(twiddles[1], p);
    const long half = j.rows / 2 * j.stride, run = j.count == j.stride ? half : j.count;
    for (word *row = j.data; row < j.data + half; row += j.count == j.stride ? half : j.stride) {
        for (word *x = row; x < row + run; x += WIDTH) {
            reals u = get(x, outermost && !back), v = get(x + half, outermost && !back);
            if (back) {
                put(x, real_reduce(u + v, p), outermost, p);
                put(x + half, turn(u - v, w, p), outermost, p);
            } else {
                u = outermost ? u : real_reduce(u, p), v = turn(v, w, p);
                put(x, u + v, 0, p);
                put(x + half, u - v, 0, p);
            }
        }
    }
}

REALS INLINE void four_points(word *x, long quarter, twiddle w, twiddle w0, twiddle w1, real_prime p, int back,
                              int outermost) {
    const int reads = outermost && !back;
    reals a = get(x, reads), b = get(x + quarter, reads), c = get(x + 2 * quarter, reads),
          d = get(x + 3 * quarter, reads);
    if (back) {
        reals left = turn(a - b, w0, p), right = turn(c - d, w1, p), gap = (a + b) - (c + d);
        put(x, real_reduce((a + b) + (c + d), p), outermost, p);
        put(x + quarter, real_reduce(left + right, p), outermost, p);
        put(x + 2 * quarter, turn(outermost ? real_reduce(gap, p) : gap, w, p), outermost, p);
        put(x + 3 * quarter, turn(left - right, w, p), outermost, p);
    } else {
        a = real_reduce(a, p), c = turn(c, w, p), d = turn(d, w, p);
        reals left = turn(b + d, w0, p), right = turn(b - d, w1, p);
        put(x, (a + c) + left, 0, p);
        put(x + quarter, (a + c) - left, 0, p);
        put(x + 2 * quarter, (a - c) + right, 0, p);
        put(x + 3 * quarter, (a - c) - right, 0, p);
    }
}

/* Block k of a level with n blocks has the twiddle n + k, and so its halves have twice that and the next. */
REALS INLINE void two_levels(job_of_levels j, long blocks, const double *twiddles, real_prime p, int back,
                             int outermost) {
    const long quarter = (j.rows * j.stride / 4) >> __builtin_ctzl((word)blocks);
    word *block = j.data;
    for (long k = blocks; k < 2 * blocks; k++, block += 4 * quarter) {
        const twiddle w = twiddle_of(twiddles[k], p), w0 = twiddle_of(twiddles[2 * k], p),
                      w1 = twiddle_of(twiddles[2 * k + 1], p);
        /* Rows with no gap between them are taken as one. */
        const long run = j.count == j.stride ? quarter : j.count, step = j.count == j.stride ? quarter : j.stride;
        for (word *row = block; row < block + quarter; row += step) {
            for (word *x = row; x < row + run; x += 2 * WIDTH) {
                four_points(x, quarter, w, w0, w1, p, back, outermost);
                four_points(x + WIDTH, quarter, w, w0, w1, p, back, outermost);
            }
        }
    }
}

/* Takes the twiddles out of Montgomery's form, and numbers them from 1, level after level. */
REALS INLINE void load_twiddles(double *to, job_of_levels j, prime m, real_prime p) {
    const reals scale = all_of(times(1, 1, m));
    for (long blocks = 1; blocks < j.rows; blocks *= 2) {
        const word *from = j.twiddles + j.part * blocks;
        for (long k = 0; k < blocks; k += WIDTH) {
            reals w = blocks < WIDTH ? to_reals((integers){(int64_t)from[0], (int64_t)from[blocks - 1]})
                                     : load_reals(from + k);
            *(reals *)(to + blocks + k) = real_reduce(real_times(w, scale, scale * p.inverse, p), p);
        }
    }
}

REALS INLINE void first_levels(job_of_levels j, long odd, const double *twiddles, real_prime p, int back) {
    if (odd) {
        j.outermost ? one_level(j, twiddles, p, back, 1) : one_level(j, twiddles, p, back, 0);
    } else {
        j.outermost ? two_levels(j, 1, twiddles, p, back, 1) : two_levels(j, 1, twiddles, p, back, 0);
    }
}

REALS static void levels_reals(job_of_levels j, prime m) {
    const real_prime p = real_prime_of(m.p);
    double twiddles[MOST_ROWS + WIDTH];
    load_twiddles(twiddles, j, m, p);
    const long odd = __builtin_ctzl((word)j.rows) & 1, second = odd ? 2 : 4;
    if (j.back) {
        for (long blocks = j.rows / 4; blocks >= second; blocks /= 4) {
            two_levels(j, blocks, twiddles, p, 1, 0);
        }
        first_levels(j, odd, twiddles, p, 1);
    } else {
        first_levels(j, odd, twiddles, p, 0);
        for (long blocks = second; blocks < j.rows; blocks *= 4) {
            two_levels(j, blocks, twiddles, p, 0, 0);
        }
    }
}
#endif

EXPORT long polyheap_levels(long level, word *data, long rows, long stride, long count, long part, const word *twiddles,
                            word p, long back, long outermost) {
    FASTEST(level, levels)((job_of_levels){data, rows, stride, count, part, twiddles, back, outermost}, prime_of(p));
    return 0;
}
