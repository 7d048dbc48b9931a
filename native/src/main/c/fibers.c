/* ModularKernels.transform: multiplies lines of residues by a triangular matrix. */
#include "montgomery.h"

/* ModularKernels.MAX_FIBER */
#define MAX_FIBER 512

/* Copies a fiber out, and returns its length without the zeros at its end. */
INLINE long gather(const word *data, const uint32_t *offsets, long length, word *values) {
    long used = 0;
    for (long j = 0; j < length; j++) {
        values[j] = data[offsets[j]];
        used = values[j] ? j + 1 : used;
    }
    return used;
}

static void transform_portable(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                               prime m, long upper) {
    word values[MAX_FIBER];
    for (; fiber < end; fiber += 1 + fiber[0]) {
        long used = gather(data, fiber + 1, fiber[0], values), outputs = upper || !used ? used : fiber[0];
        for (long i = 0; i < outputs; i++) {
            wide sum = 0;
            for (long j = upper ? i : 0, stop = upper || used <= i ? used : i + 1; j < stop; j++) {
                sum += (wide)values[j] * matrix[j * pitch + i];
            }
            data[fiber[1 + i]] = reduce(sum, m);
        }
    }
}

/* Fibers come by length, so each can take a lane of a vector, unless they would take too much of the stack. */
#define GROUP_FIBER 128

/* Copies the next fibers to the lanes of rows of zeros, and returns the greatest length. */
INLINE long gather_group(long width, const word *data, const uint32_t **next, const uint32_t *end, word *rows) {
    const uint32_t *fiber = *next;
    long longest = 0;
    for (long lane = 0; lane < width && fiber < end; lane++, fiber += 1 + fiber[0]) {
        for (long j = 0, length = fiber[0]; j < length; j++) {
            rows[width * j + lane] = data[fiber[1 + j]];
        }
        longest = fiber[0] > longest ? fiber[0] : longest;
    }
    *next = fiber;
    return longest;
}

/* Asks for the cache lines of the next fibers, which then arrive during the products. */
INLINE void prefetch_group(long width, const word *data, const uint32_t *fiber, const uint32_t *end) {
    for (long lane = 0; lane < width && fiber < end; lane++, fiber += 1 + fiber[0]) {
        for (long j = 0, length = fiber[0]; j < length; j++) {
            __builtin_prefetch(data + fiber[1 + j], 1);
        }
    }
}

/* Copies so many rows back, and zeroes them. */
INLINE void scatter_group(long width, word *data, const uint32_t *fiber, const uint32_t *end, word *rows, long count) {
    for (long lane = 0; fiber < end && count; lane++, fiber += 1 + fiber[0]) {
        for (long i = 0, length = fiber[0] < count ? fiber[0] : count; i < length; i++) {
            data[fiber[1 + i]] = rows[width * i + lane];
        }
    }
    for (long i = 0; i < count; i++) {
        memset(rows + width * i, 0, 8 * (size_t)width);
    }
}

#if HAS_REALS
#define GROUP (2 * WIDTH)

REALS static void transform_reals(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix,
                                  long pitch, prime m, long upper) {
    if (pitch > GROUP_FIBER) {
        transform_portable(data, fiber, end, matrix, pitch, m, upper);
        return;
    }
    const real_prime p = real_prime_of(m.p);
    const reals scale = all_of(reduce(1, m));
    /* Zero between groups. */
    word values[GROUP_FIBER][GROUP];
    reals inputs[GROUP_FIBER][2];
    memset(values, 0, (size_t)pitch * sizeof *values);
    while (fiber < end) {
        const uint32_t *first = fiber;
        long longest = gather_group(GROUP, data, &fiber, end, *values), used = 0;
        prefetch_group(GROUP, data, fiber, end);
        for (long j = 0; j < longest; j++) {
            integers either = *(integers *)values[j] | *(integers *)(values[j] + WIDTH);
            int64_t any = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                any |= either[lane];
            }
            used = any ? j + 1 : used;
            /* Within p/2 from zero, eight products fit in a long_sum. */
            inputs[j][0] = real_reduce(load_reals(values[j]), p);
            inputs[j][1] = real_reduce(load_reals(values[j] + WIDTH), p);
        }
        long outputs = upper || !used ? used : longest;
        for (long i = 0; i < outputs; i++) {
            reals left = {0}, right = {0};
            for (long j = upper ? i : 0, stop = upper || used <= i ? used : i + 1; j < stop;) {
                long_sum first_half = long_zero(), second_half = long_zero();
                for (long last = stop - j < 8 ? stop : j + 8; j < last; j++) {
                    const reals entry = all_of(matrix[j * pitch + i]);
                    add_long(&first_half, inputs[j][0], entry);
                    add_long(&second_half, inputs[j][1], entry);
                }
                left += shorten_long(first_half, p), right += shorten_long(second_half, p);
                if (j < stop) {
                    left = real_reduce(left, p), right = real_reduce(right, p);
                }
            }
            *(integers *)values[i] = finish_reals(left, scale, p);
            *(integers *)(values[i] + WIDTH) = finish_reals(right, scale, p);
        }
        scatter_group(GROUP, data, first, fiber, *values, outputs);
    }
}
#endif

#if X86
IFMA static void groups_ifma(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                             prime m, long upper) {
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    _Alignas(64) word values[GROUP_FIBER][8];
    memset(values, 0, (size_t)pitch * sizeof *values);
    while (fiber < end) {
        const uint32_t *first = fiber;
        long longest = gather_group(8, data, &fiber, end, *values), used = longest;
        while (used && !_mm512_test_epi64_mask(_mm512_load_si512(values[used - 1]), ALL(-1))) {
            used--;
        }
        long outputs = upper || !used ? used : longest;
        prefetch_group(8, data, fiber, end);
        /* Four outputs at a time hide the latency of the products. In this order none replaces an input that is still
         * needed. */
        for (long step = 0, blocks = (outputs + 3) / 4; step < blocks; step++) {
            long i = 4 * (upper ? step : blocks - 1 - step);
            lanes low[4] = {ZERO, ZERO, ZERO, ZERO}, high[4] = {ZERO, ZERO, ZERO, ZERO};
            for (long j = upper ? i : 0, stop = upper || used < i + 4 ? used : i + 4; j < stop; j++) {
                const lanes value = _mm512_load_si512(values[j]);
                for (int k = 0; k < 4; k++) {
                    const lanes entry = ALL(matrix[j * pitch + i + k]);
                    low[k] = LOW(low[k], value, entry);
                    high[k] = HIGH(high[k], value, entry);
                }
            }
            for (int k = 0; k < 4; k++) {
                if (i + k < outputs) {
                    _mm512_store_si512(values[i + k], reduce8(low[k], high[k], p, inverse));
                }
            }
        }
        scatter_group(8, data, first, fiber, *values, outputs);
    }
}

IFMA static void transform_ifma(word *data, const uint32_t *fiber, const uint32_t *end, const word *matrix, long pitch,
                                prime m, long upper) {
    if (pitch <= GROUP_FIBER) {
        groups_ifma(data, fiber, end, matrix, pitch, m, upper);
        return;
    }
    const lanes p = ALL(m.p), inverse = ALL(m.inverse);
    word values[MAX_FIBER], results[MAX_FIBER];
    for (; fiber < end; fiber += 1 + fiber[0]) {
        long used = gather(data, fiber + 1, fiber[0], values), outputs = upper || !used ? used : fiber[0];
        for (long i = 0; i < outputs; i += 8) {
            lanes low = ZERO, high = ZERO;
            for (long j = upper ? i : 0, stop = upper || used < i + 8 ? used : i + 8; j < stop; j++) {
                lanes column = _mm512_loadu_si512(matrix + j * pitch + i), value = ALL(values[j]);
                low = LOW(low, value, column);
                high = HIGH(high, value, column);
            }
            _mm512_storeu_si512(results + i, reduce8(low, high, p, inverse));
        }
        for (long i = 0; i < outputs; i++) {
            data[fiber[1 + i]] = results[i];
        }
    }
}
#endif

EXPORT long polyheap_transform(long level, word *data, const uint32_t *fibers, const uint32_t *end, const word *matrix,
                               long pitch, word p, long upper) {
    FASTEST(level, transform)(data, fibers, end, matrix, pitch, prime_of(p), upper);
    return 0;
}
