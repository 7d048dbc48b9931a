/* Long products a column at a time. */
#ifndef POLYHEAP_COLUMN_H
#define POLYHEAP_COLUMN_H

#include "kernels.h"

/* A sum of products of limbs. */
typedef struct {
    word low, middle, high;
} column;

INLINE void add_to_column(column *sum, wide x) {
#if X86
    /* Compilers do not keep such a chain of carries in the flags. */
    __asm__("addq %3, %0; adcq %4, %1; adcq $0, %2"
            : "+&r"(sum->low), "+&r"(sum->middle), "+r"(sum->high)
            : "r"((word)x), "r"((word)(x >> 64))
            : "cc");
#else
    wide total = (wide)sum->middle << 64 | sum->low;
    sum->high += __builtin_add_overflow(total, x, &total);
    sum->low = (word)total, sum->middle = (word)(total >> 64);
#endif
}

#endif
