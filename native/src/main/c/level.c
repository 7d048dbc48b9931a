#include "kernels.h"

/* Returns the best instruction set that this processor and its operating system support. */
EXPORT long polyheap_level(void) {
#if X86
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) {
        return LEVEL_PORTABLE;
    }
    if (!__builtin_cpu_supports("avx512bw") || !__builtin_cpu_supports("avx512dq") ||
        !__builtin_cpu_supports("avx512vl")) {
        return LEVEL_AVX2;
    }
    return __builtin_cpu_supports("avx512ifma") ? LEVEL_IFMA : LEVEL_AVX512;
#else
    return LEVEL_PORTABLE;
#endif
}
