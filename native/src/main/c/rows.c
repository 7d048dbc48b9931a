/* RowKernels: linear algebra on rows of residues. Below 2^50 the products are split by fused multiply-adds, in loops
 * that the compiler turns into vectors of any width. */
#include "rows.h"

/* From this many elements, vectors repay splitting the factors. NEON has no product of words. */
#define SPLIT_FROM 8

#define TWO_52 0x1p52
#define TWO_52_BITS 0x4330000000000000
#ifdef __clang__
#define EACH _Pragma("clang loop vectorize(assume_safety)") for
#else
#define EACH _Pragma("GCC ivdep") for
#endif

INLINE double real(word x) {
    union {
        word bits;
        double value;
    } both = {x | TWO_52_BITS};
    return both.value - TWO_52;
}

/* Takes an integer of either sign below 2^51. */
INLINE int64_t integer(double x) {
    union {
        double value;
        int64_t bits;
    } both = {x + ROUNDER};
    return both.bits - (TWO_52_BITS + ((int64_t)1 << 51));
}

/* Returns x * y modulo p, less than p away from zero. `ratio` is y / p. */
INLINE double times(double x, double y, double ratio, double p) {
    double high = x * y;
    return __builtin_fma(ROUNDER - __builtin_fma(x, ratio, ROUNDER), p, high) + __builtin_fma(x, y, -high);
}

INLINE word lifted(double x, word p) {
    int64_t value = integer(x);
    return (word)value + (value < 0 ? p : 0);
}

INLINE word residue(double x, double p, double inverse, word exact) {
    return lifted(__builtin_fma(ROUNDER - __builtin_fma(x, inverse, ROUNDER), p, x), exact);
}

INLINE word combined(word a, word x, word b, word y, word c, word z, modulus m) {
    return reduce_any(0, (wide)a * x + (wide)b * y + (wide)c * z, m);
}

/* A factor for each half of a word, and each over the modulus. */
typedef struct {
    word low, high;
    double low_ratio, high_ratio;
} split_factor;

INLINE split_factor split(word factor, modulus m) {
    word high = reduce((wide)factor << 32, m);
    double inverse = 1 / (double)(int64_t)m.p;
    return (split_factor){factor, high, (double)(int64_t)factor * inverse, (double)(int64_t)high * inverse};
}

/* Adds any word times a factor to a sum that wraps. Its quotient by the modulus is so short that a double holds it. */
INLINE void add_split(word x, split_factor f, word *sum, double *quotient) {
    word low = (uint32_t)x, high = x >> 32;
    *sum += low * f.low + high * f.high;
    *quotient = __builtin_fma(real(low), f.low_ratio, __builtin_fma(real(high), f.high_ratio, *quotient));
}

INLINE word finish_split(word sum, double quotient, word p) {
    word rest = sum - (word)integer(quotient) * p;
    return rest + ((int64_t)rest < 0 ? p : 0);
}

/* Combines the first so many of the three terms, modulo any number. */
INLINE void combine_split(int terms, word *to, const word *x, const word *y, long count, word a, word b, word c,
                          modulus m) {
    const split_factor fa = split(a, m), fb = split(b, m), fc = split(c, m);
    EACH(long i = 0; i < count; i++) {
        word sum = 0;
        double quotient = 0;
        add_split(x[i], fa, &sum, &quotient);
        if (terms > 1) {
            add_split(y[i], fb, &sum, &quotient);
        }
        if (terms > 2) {
            add_split(y[i - 1], fc, &sum, &quotient);
        }
        to[i] = finish_split(sum, quotient, m.p);
    }
}

INLINE long combine(int fma, word *to, const word *x, const word *y, long count, word a, word b, word c, modulus m) {
    if (c) {
        to[count] = combined(a, x[count], 0, 0, c, y[count - 1], m);
        *to++ = combined(a, *x++, b, *y++, 0, 0, m);
        count--;
    }
    if (X86 && fma && m.p >= FMA_BELOW && count >= SPLIT_FROM) {
#define SPLIT(terms) combine_split(terms, to, x, y, count, a, b, c, m)
        c ? SPLIT(3) : b ? SPLIT(2) : SPLIT(1);
        return 0;
    }
    if (!fma || m.p >= FMA_BELOW) {
        for (long i = 0; i < count; i++) {
            to[i] = combined(a, x[i], b, y[i], c, c ? y[i - 1] : 0, m);
        }
        return 0;
    }
    const double p = real(m.p), inverse = 1 / p, da = real(a), db = real(b), dc = real(c), ra = da * inverse,
                 rb = db * inverse, rc = dc * inverse;
    if (m.p < EXACT_BELOW) {
        const word *z = c ? y - 1 : y;
        EACH(long i = 0; i < count; i++) {
            double sum = __builtin_fma(real(x[i]), da, __builtin_fma(real(y[i]), db, real(z[i]) * dc));
            to[i] = residue(sum, p, inverse, m.p);
        }
    } else if (c) {
        EACH(long i = 0; i < count; i++) {
            to[i] =
                residue(times(real(x[i]), da, ra, p) + times(real(y[i]), db, rb, p) + times(real(y[i - 1]), dc, rc, p),
                        p, inverse, m.p);
        }
    } else if (!b) {
        EACH(long i = 0; i < count; i++) { to[i] = lifted(times(real(x[i]), da, ra, p), m.p); }
    } else if (a == 1) {
        EACH(long i = 0; i < count; i++) {
            to[i] = residue(real(x[i]) + times(real(y[i]), db, rb, p), p, inverse, m.p);
        }
    } else {
        EACH(long i = 0; i < count; i++) {
            to[i] = residue(times(real(x[i]), da, ra, p) + times(real(y[i]), db, rb, p), p, inverse, m.p);
        }
    }
    return 0;
}

INLINE long multiply(int fma, word *to, const word *x, const word *y, const long *indices, long count, modulus m) {
    if (!fma || m.p >= FMA_BELOW) {
        wide sum = 0;
        for (long i = 0; i < count; i++) {
            sum += x[i];
            to[i] = reduce((wide)x[i] * y[indices ? indices[i] : i], m);
        }
        return (long)reduce_any(0, sum, m);
    }
    const double p = real(m.p), inverse = 1 / p;
    word sum = 0;
    if (indices) {
        EACH(long i = 0; i < count; i++) {
            sum += x[i];
            to[i] = lifted(times(real(x[i]), real(y[indices[i]]), real(y[indices[i]]) * inverse, p), m.p);
        }
    } else {
        EACH(long i = 0; i < count; i++) {
            sum += x[i];
            to[i] = lifted(times(real(x[i]), real(y[i]), real(y[i]) * inverse, p), m.p);
        }
    }
    return (long)reduce(sum, m);
}

INLINE word dot_by(int fma, const word *x, const word *y, long step, long count, modulus m) {
    if (fma && m.p <= HALF_WORD && count >= SPLIT_FROM) {
        word sum = 0, uppers = 0;
        long i = 0;
#if X86
        halves sums = {0}, upper_sums = {0};
        for (; i + 4 <= count; i += 4) {
            halves other = *(const halves *)(step > 0 ? y + i : y - i - 3);
            if (step < 0) {
                other = (halves){other[3], other[2], other[1], other[0]};
            }
            add_halves(x + i, &other, &sums, &upper_sums);
        }
        sum = sums[0] + sums[1] + sums[2] + sums[3];
        uppers = upper_sums[0] + upper_sums[1] + upper_sums[2] + upper_sums[3];
#endif
        for (; i < count; i++) {
            sum += x[i] * y[i * step];
            uppers += x[i] * y[i * step] >> 32;
        }
        return reduce_any(0, unwrapped(sum, uppers), m);
    }
    /* Two products fit in a double word, which halves the carries. */
    wide sum = count & 1 ? (wide)x[0] * y[0] : 0;
    word top = 0;
    for (long i = count & 1; i < count; i += 2) {
        wide other = (wide)x[i] * y[i * step] + (wide)x[i + 1] * y[(i + 1) * step];
        top += __builtin_add_overflow(sum, other, &sum);
    }
    return reduce_any(top, sum, m);
}

INLINE long divide(int fma, word *a, long length, const word *b, long degree, long from, long to, word inverse,
                   modulus m) {
    for (long i = to - 1; i >= from; i--) {
        long first = i < degree ? degree : i + 1, end = i + degree < length ? i + degree + 1 : length;
        word rest = a[i] - dot_by(fma, a + first, b + i + degree - first, -1, end - first, m);
        rest += m.p & (word)((int64_t)rest >> 63);
        a[i] = i < degree || inverse == 1 ? rest : reduce((wide)rest * inverse, m);
    }
    return 0;
}

INLINE long dot(int fma, const word *x, const word *y, long step, long count, modulus m) {
    return (long)(step > 0 ? dot_by(fma, x, y, 1, count, m) : dot_by(fma, x, y, -1, count, m));
}

INLINE long residues(int fma, word *to, const word *from, long step, long limbs, long count, modulus m) {
    if (X86 && fma && limbs == 1 && step == 1 && count >= SPLIT_FROM) {
        combine_split(1, to, from, from, count, 1, 0, 0, m);
        return 0;
    }
    const word radix = reduce((wide)1 << 64, m), square = reduce((wide)radix << 64, m);
    for (long i = 0; i < count; i++, from += step) {
        long size = limbs ? limbs : (int64_t)from[0] >> 32, k = size < 0 ? -size : size;
        const word *limb = limbs ? from : (const word *)from[1];
        wide sum = limb[--k];
        while (k > 0) {
            sum = (wide)(word)(sum >> 64) * square + (wide)(word)sum * radix + limb[--k];
        }
        word value = sum < m.p ? (word)sum : reduce_any(0, sum, m), sign = (word)(size >> 63) & -(word)(value != 0);
        to[i] = ((value ^ sign) - sign) + (m.p & sign);
    }
    return 0;
}

#define UNWRAP(...) __VA_ARGS__

/* Defines a kernel that picks the version of its loop for a level. */
#if X86
#define FMA256 __attribute__((target("avx2,fma,bmi,bmi2,lzcnt")))
#ifdef __clang__
#define FMA512 __attribute__((target("avx512f,avx512dq,avx512vl,fma,bmi,bmi2,lzcnt"), min_vector_width(512)))
#else
#define FMA512 __attribute__((target("avx512f,avx512dq,avx512vl,fma,bmi,bmi2,lzcnt,prefer-vector-width=512")))
#endif
#define BY_LEVEL(name, parameters, arguments)                                                                          \
    FMA256 static long name##_avx2(UNWRAP parameters, modulus m) { return name(1, UNWRAP arguments, m); }              \
    FMA512 static long name##_avx512(UNWRAP parameters, modulus m) { return name(1, UNWRAP arguments, m); }            \
    EXPORT long polyheap_row_##name(long level, UNWRAP parameters, word p, word reciprocal) {                          \
        modulus m = {p, reciprocal};                                                                                   \
        return level >= LEVEL_AVX512 ? name##_avx512(UNWRAP arguments, m)                                              \
               : level == LEVEL_AVX2 ? name##_avx2(UNWRAP arguments, m)                                                \
                                     : name(0, UNWRAP arguments, m);                                                   \
    }
#else

#define BY_LEVEL(name, parameters, arguments)                                                                          \
    EXPORT long polyheap_row_##name(long level, UNWRAP parameters, word p, word reciprocal) {                          \
        (void)level;                                                                                                   \
        return name(NEON, UNWRAP arguments, (modulus){p, reciprocal});                                                 \
    }
#endif

BY_LEVEL(combine, (word * to, const word *x, const word *y, long count, word a, word b, word c),
         (to, x, y, count, a, b, c))
BY_LEVEL(multiply, (word * to, const word *x, const word *y, const long *indices, long count),
         (to, x, y, indices, count))
BY_LEVEL(dot, (const word *x, const word *y, long step, long count), (x, y, step, count))

BY_LEVEL(divide, (word * a, long length, const word *b, long degree, long from, long to, word inverse),
         (a, length, b, degree, from, to, inverse))
BY_LEVEL(residues, (word * to, const word *from, long step, long limbs, long count), (to, from, step, limbs, count))

EXPORT long polyheap_row_gather(word *to, const word *x, const word *table, const long *indices, const uint32_t *starts,
                                long runs, word p, word reciprocal) {
    for (long run = 0, i = starts[0]; run < runs; run++) {
        wide sum = 0;
        word top = 0;
        for (long end = starts[run + 1]; i < end; i++) {
            top += __builtin_add_overflow(sum, (wide)x[i] * table[indices[i]], &sum);
        }
        to[run] = reduce_any(top, sum, (modulus){p, reciprocal});
    }
    return 0;
}
