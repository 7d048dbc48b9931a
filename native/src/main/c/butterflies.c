/* ModularKernels.levels: the butterflies of a number-theoretic transform. */
#include "montgomery.h"

/* ModularKernels.MOST_ROWS */
#define MOST_ROWS 256

/* The arguments of the kernel. */
typedef struct {
    word *data;
    long rows, stride, count, part;
    const word *twiddles;
    long back;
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
 * Turning a residue into a double and back costs more than a butterfly. So a tile of columns is copied out as doubles,
 * which stays in the first cache through all the levels, two at a time.
 *
 * Twiddles are within p/2 from zero. A product by one may then take a number within 4p, and for one within kp it gives
 * one within (1/2 + k/8)p. That lets most sums go unreduced: values stay within 2.2p on the way forth, and within p on
 * the way back.
 */
#define TILE 2048

typedef struct {
    reals value, ratio;
} twiddle;

REALS INLINE twiddle twiddle_of(double w, real_prime p) { return (twiddle){all_real(w), all_real(w) * p.inverse}; }

REALS INLINE reals turn(reals x, twiddle w, real_prime p) { return real_times(x, w.value, w.ratio, p); }

/* The first level by itself, where their number is odd. */
REALS INLINE void one_level(reals *x, long half, twiddle w, real_prime p, long back) {
    for (long i = 0; i < half; i++) {
        reals u = x[i], v = x[half + i];
        if (back) {
            x[i] = u + v;
            x[half + i] = turn(u - v, w, p);
        } else {
            v = turn(v, w, p);
            x[i] = u + v;
            x[half + i] = u - v;
        }
    }
}

/* Block k of a level with n blocks has the twiddle n + k, and so its halves have twice that and the next. */
REALS INLINE void two_levels(reals *x, long blocks, long quarter, const double *twiddles, real_prime p, int back) {
    for (long k = blocks; k < 2 * blocks; k++, x += 3 * quarter) {
        const twiddle w = twiddle_of(twiddles[k], p), w0 = twiddle_of(twiddles[2 * k], p),
                      w1 = twiddle_of(twiddles[2 * k + 1], p);
        for (reals *end = x + quarter; x < end; x++) {
            reals a = x[0], b = x[quarter], c = x[2 * quarter], d = x[3 * quarter];
            if (back) {
                reals left = turn(a - b, w0, p), right = turn(c - d, w1, p);
                x[0] = real_reduce((a + b) + (c + d), p);
                x[quarter] = real_reduce(left + right, p);
                x[2 * quarter] = turn((a + b) - (c + d), w, p);
                x[3 * quarter] = turn(left - right, w, p);
            } else {
                a = real_reduce(a, p), c = turn(c, w, p), d = turn(d, w, p);
                reals left = turn(b + d, w0, p), right = turn(b - d, w1, p);
                x[0] = (a + c) + left;
                x[quarter] = (a + c) - left;
                x[2 * quarter] = (a - c) + right;
                x[3 * quarter] = (a - c) - right;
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

REALS static void levels_reals(job_of_levels j, prime m) {
    const real_prime p = real_prime_of(m.p);
    double twiddles[MOST_ROWS + WIDTH];
    reals tile[TILE / WIDTH] __attribute__((aligned(64)));
    load_twiddles(twiddles, j, m, p);
    const long odd = __builtin_ctzl((word)j.rows) & 1;
    for (long first = 0; first < j.count; first += TILE / j.rows) {
        const long columns = j.count - first < TILE / j.rows ? j.count - first : TILE / j.rows,
                   size = j.rows * columns / WIDTH;
        /* Rows with no gap between them are copied as one. */
        const long runs = columns == j.stride ? 1 : j.rows, run = size / runs;
        for (long r = 0; r < runs; r++) {
            for (long i = 0; i < run; i++) {
                tile[r * run + i] = load_reals(j.data + r * j.stride + first + WIDTH * i);
            }
        }
        if (odd && !j.back) {
            one_level(tile, size / 2, twiddle_of(twiddles[1], p), p, 0);
        }
        for (long blocks = 1 + odd; !j.back && blocks < j.rows; blocks *= 4) {
            two_levels(tile, blocks, size / 4 / blocks, twiddles, p, 0);
        }
        for (long blocks = j.rows / 4; j.back && blocks > 0; blocks /= 4) {
            two_levels(tile, blocks, size / 4 / blocks, twiddles, p, 1);
        }
        if (odd && j.back) {
            one_level(tile, size / 2, twiddle_of(twiddles[1], p), p, 1);
        }
        for (long r = 0; r < runs; r++) {
            for (long i = 0; i < run; i++) {
                *(integers *)(j.data + r * j.stride + first + WIDTH * i) =
                    from_reals(real_reduce(tile[r * run + i], p), p);
            }
        }
    }
}
#endif

EXPORT long polyheap_levels(long level, word *data, long rows, long stride, long count, long part, const word *twiddles,
                            word p, long back) {
    FASTEST(level, levels)((job_of_levels){data, rows, stride, count, part, twiddles, back}, prime_of(p));
    return 0;
}
