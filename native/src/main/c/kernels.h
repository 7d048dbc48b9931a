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

typedef uint64_t word;
typedef unsigned __int128 wide;

/* The instruction sets, as NativeKernels names them. */
enum level { LEVEL_PORTABLE, LEVEL_AVX2, LEVEL_AVX512, LEVEL_IFMA };

/* The ordinals of CellShape.Kind. */
enum kind { KIND_SIGNED, KIND_LIMBS, KIND_DOUBLE };

/* One mark byte stands for 2^mark_shift cells: about a cache line. */
INLINE int mark_shift(long words) { return words == 1 ? 3 : words == 2 ? 2 : words <= 4 ? 1 : 0; }

INLINE unsigned char add_carry(unsigned char carry, word x, word y, word *sum) {
#if X86
    return _addcarry_u64(carry, x, y, (unsigned long long *)sum);
#else
    wide total = (wide)x + y + carry;
    *sum = (word)total;
    return (unsigned char)(total >> 64);
#endif
}

#endif
