/* Finds the instruction sets that the processor has and its operating system saves. */
#include "kernels.h"

#if X86
#include <cpuid.h>

#define HAS(bits, wanted) (((bits) & (wanted)) == (wanted))

/* The bits of XCR0 for the registers of AVX, and for those of AVX-512. */
#define SAVES_AVX 0x06u
#define SAVES_AVX512 0xe6u

EXPORT long polyheap_level(void) {
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(0x80000001, &a, &b, &c, &d) || !HAS(c, bit_LZCNT) || !__get_cpuid(1, &a, &b, &c, &d) ||
        !HAS(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT)) {
        return LEVEL_PORTABLE;
    }
    __asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!HAS(saved, SAVES_AVX) || !__get_cpuid_count(7, 0, &a, &b, &c, &d) || !HAS(b, bit_AVX2 | bit_BMI | bit_BMI2)) {
        return LEVEL_PORTABLE;
    }
    if (!HAS(saved, SAVES_AVX512) || !HAS(b, (unsigned)bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL)) {
        return LEVEL_AVX2;
    }
    return HAS(b, bit_AVX512IFMA) ? LEVEL_IFMA : LEVEL_AVX512;
}
#elif NEON
EXPORT long polyheap_level(void) { return LEVEL_NEON; }
#else
EXPORT long polyheap_level(void) { return LEVEL_PORTABLE; }
#endif
