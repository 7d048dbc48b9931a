/* The functions that a compiler may call by itself. The library links against no C library. */
#include "kernels.h"

#undef memcpy
#undef memset

typedef char block __attribute__((vector_size(16), aligned(1), may_alias));

/* Hides a loop from the compiler, which would otherwise turn it into a call of the function that it is in. */
#define OPAQUE(index) __asm__("" : "+r"(index))

void *memcpy(void *restrict to, const void *restrict from, size_t count) {
    size_t i = 0;
    for (; i + sizeof(block) <= count; i += sizeof(block)) {
        *(block *)((char *)to + i) = *(const block *)((const char *)from + i);
        OPAQUE(i);
    }
    for (; i < count; i++) {
        ((char *)to)[i] = ((const char *)from)[i];
        OPAQUE(i);
    }
    return to;
}

void *memset(void *to, int value, size_t count) {
    const block all = (block){0} + (char)value;
    for (size_t i = 0; i + sizeof(block) <= count; i += sizeof(block)) {
        *(block *)((char *)to + i) = all;
        OPAQUE(i);
    }
    if (count >= sizeof(block)) {
        *(block *)((char *)to + count - sizeof(block)) = all;
        return to;
    }
    for (size_t i = 0; i < count; i++) {
        ((char *)to)[i] = (char)value;
        OPAQUE(i);
    }
    return to;
}

#ifdef __APPLE__
void bzero(void *to, size_t count) { memset(to, 0, count); }

void __bzero(void *to, size_t count) { memset(to, 0, count); }
#endif
