/* What the leaf kernels share. Kernels.java states each kernel's contract and CellShape.java the layouts. */
#ifndef POLYHEAP_KERNELS_H
#define POLYHEAP_KERNELS_H

#include <stddef.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))
#define INLINE static inline __attribute__((always_inline))

#if defined(__x86_64__)
#include <immintrin.h>
#define X86 1
#define AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#define AVX512 __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,bmi,bmi2,lzcnt,popcnt")))
#define IFMA __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,bmi,bmi2,lzcnt,popcnt")))
#else
#define X86 0
#endif

#if defined(__aarch64__)
#include <arm_neon.h>
#define NEON 1
#else
#define NEON 0
#endif

/* The kernels are freestanding. A copy or a fill that the compiler does not expand goes to support.c. */
#define memcpy __builtin_memcpy
#define memset __builtin_memset

typedef uint64_t word;
typedef unsigned __int128 wide;

/* The instruction sets, as NativeKernels names them. */
enum level { LEVEL_PORTABLE, LEVEL_AVX2, LEVEL_AVX512, LEVEL_IFMA, LEVEL_NEON = LEVEL_AVX2 };

/* The ordinals of CellShape.Kind. */
enum kind { KIND_SIGNED, KIND_LIMBS, KIND_DOUBLE, KIND_DIGITS };

typedef struct {
    const word *left, *left_end, *right, *right_end;
} pair;

/* A CellShape. Loops are inlined with a constant one, which is what makes them fast. */
typedef struct {
    enum kind kind;
    long left_limbs, right_limbs, words;
} shape;

/* The arguments of Kernels.accumulate. */
typedef struct {
    const pair *pairs;
    long count;
    word *cells;
    uint8_t *marks;
    word bias;
    const uint32_t *slots;
} job;

long accumulate_digits(long level, const job *j, shape s);

/* Picks the version of a function for a level. */
#if X86
#define BEST(level, name) ((level) >= LEVEL_AVX2 ? name##_avx2 : name##_portable)
#define WIDEST(level, name) ((level) >= LEVEL_IFMA ? name##_ifma : name##_portable)
#else
#define WIDEST(level, name) BEST(level, name)
#define BEST(level, name) ((void)(level), name##_portable)
#endif

/* Calls a macro with a small width as a constant, so that its loops unroll. */
#define BY_WIDTH(call, first, width)                                                                                   \
    ((width) == 1 ? call(first, 1) : (width) == 2 ? call(first, 2) : (width) == 3 ? call(first, 3) : call(first, width))

/* Long.compress and Long.expand. `bmi` is a constant that says whether the processor has them. */
INLINE word compress(int bmi, word x, word mask) {
    word result = 0;
#if X86
    if (bmi) {
        __asm__("pext %2, %1, %0" : "=r"(result) : "r"(x), "r"(mask));
        return result;
    }
#endif
    (void)bmi;
    if (!(mask & (mask + 1))) {
        return x & mask;
    }
    for (word bit = 1; mask; mask &= mask - 1, bit <<= 1) {
        result |= x & mask & -mask ? bit : 0;
    }
    return result;
}

INLINE word expand(int bmi, word x, word mask) {
    word result = 0;
#if X86
    if (bmi) {
        __asm__("pdep %2, %1, %0" : "=r"(result) : "r"(x), "r"(mask));
        return result;
    }
#endif
    (void)bmi;
    if (!(mask & (mask + 1))) {
        return x & mask;
    }
    for (; mask; mask &= mask - 1, x >>= 1) {
        result |= mask & -mask & -(x & 1);
    }
    return result;
}

/* One mark byte stands for 2^mark_shift cells: about a cache line. */
INLINE int mark_shift(long words) { return words == 1 ? 3 : words == 2 ? 2 : words <= 4 ? 1 : 0; }

/* Returns the low word of x * y + addend + *carry, and leaves the high word in *carry. */
INLINE word multiply_add(word x, word y, word addend, word *carry) {
    wide product = (wide)x * y;
    word low = (word)product, high = (word)(product >> 64);
    high += __builtin_add_overflow(low, addend, &low);
    high += __builtin_add_overflow(low, *carry, &low);
    *carry = high;
    return low;
}

INLINE unsigned char add_carry(unsigned char carry, word x, word y, word *sum) {
#if X86
    unsigned long long total;
    carry = _addcarry_u64(carry, x, y, &total);
    *sum = total;
    return carry;
#else
    wide total = (wide)x + y + carry;
    *sum = (word)total;
    return (unsigned char)(total >> 64);
#endif
}

#endif
