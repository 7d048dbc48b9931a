/* PassKernels.print: terms as text. PrintLayout.java describes the table. */
#include "kernels.h"

/* PrintLayout.MOST_LIMBS */
#define MOST_LIMBS 8

typedef struct {
    word place, mask;
    long minus_from, minus_to;
    const char *name;
    long name_length;
} variable;

typedef struct {
    long coefficient_words, stars, count;
    struct {
        word place, mask;
    } * fields;
    variable variables[];
} table;

#define TEN_TO_8 100000000
#define TEN_TO_19 10000000000000000000u
/* 2^128 / 10^19 - 2^64, rounded down. */
#define RECIPROCAL 0xd83c94fb6d2ac34au

/* Returns the eight digits of a number below 10^8, the first in the lowest byte. Each step halves the parts, all at
 * once. */
INLINE word digits_of(word group) {
    word fours = group / 10000 | (group % 10000) << 32, hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
    word twos = hundreds | (fours - 100 * hundreds) << 16, tens = (twos * 103 >> 10) & 0x000f000f000f000f;
    return tens | (twos - 10 * tens) << 8;
}

/* Writes eight bytes, and passes the digits after so many first ones. */
INLINE char *put_digits(char *out, word digits, long skipped) {
    word letters = (digits | 0x3030303030303030) >> 8 * skipped;
    memcpy(out, &letters, 8);
    return out + 8 - skipped;
}

INLINE char *put_first_group(char *out, word group) {
    word digits = digits_of(group);
    return put_digits(out, digits, __builtin_ctzll(digits) / 8);
}

/* Writes a positive word. */
INLINE char *put_word(char *out, word value) {
    if (value < TEN_TO_8) {
        return put_first_group(out, value);
    }
    word upper = value / TEN_TO_8;
    out = upper < TEN_TO_8 ? put_first_group(out, upper)
                           : put_digits(put_first_group(out, upper / TEN_TO_8), digits_of(upper % TEN_TO_8), 0);
    return put_digits(out, digits_of(value % TEN_TO_8), 0);
}

/* Divides two words by 10^19, after Moller and Granlund. The high one is below that, and becomes the remainder. */
INLINE word divide(word *high, word low) {
    wide estimate = (wide)RECIPROCAL * *high + ((wide)*high << 64 | low);
    word quotient = (word)(estimate >> 64) + 1, rest = low - quotient * TEN_TO_19,
         over = -(word)(rest > (word)estimate);
    quotient += over;
    rest += TEN_TO_19 & over;
    *high = rest >= TEN_TO_19 ? rest - TEN_TO_19 : rest;
    return quotient + (rest >= TEN_TO_19);
}

static char *put_limbs(char *out, const word *limbs, long length) {
    word rest[MOST_LIMBS], groups[MOST_LIMBS + 1];
    long count = 0;
    for (const word *from = limbs; length > 1; from = rest, count++) {
        groups[count] = 0;
        for (long i = length - 1; i >= 0; i--) {
            rest[i] = divide(groups + count, from[i]);
        }
        length -= rest[length - 1] == 0;
    }
    out = put_word(out, count ? rest[0] : limbs[0]);
    while (count > 0) {
        word group = groups[--count], upper = group / TEN_TO_8;
        out = put_digits(out, digits_of(upper / TEN_TO_8), 5);
        out = put_digits(put_digits(out, digits_of(upper % TEN_TO_8), 0), digits_of(group % TEN_TO_8), 0);
    }
    return out;
}

INLINE word field_of(const word *monomial, word place, word mask) { return monomial[place / 64] >> place % 64 & mask; }

EXPORT long polyheap_print(const table *restrict t, const word *restrict term, long stride, long count,
                           char *restrict start) {
    char *out = start;
    long done = 0;
    for (; done < count; done++, term += stride / 8) {
        const long size = t->coefficient_words == 1 ? 1 : (int64_t)term[0] >> 32, length = size < 0 ? -size : size;
        const word *limbs = t->coefficient_words == 1 ? term : (const word *)term[1],
                   *monomial = term + t->coefficient_words;
        if (length > MOST_LIMBS) {
            break;
        }
        memcpy(out, size < 0 ? " -  " : " +  ", 4);
        out += 3;
        char *first = out;
        if (length > 1 || limbs[0] > 1) {
            out = length == 1 ? put_word(out, limbs[0]) : put_limbs(out, limbs, length);
        }
        for (const variable *v = t->variables; v < t->variables + t->count; v++) {
            word exponent = field_of(monomial, v->place, v->mask);
            for (long f = v->minus_from; f < v->minus_to; f++) {
                exponent -= field_of(monomial, t->fields[f].place, t->fields[f].mask);
            }
            if (exponent > 0) {
                *out = '*';
                out += out != first;
                for (long i = 0; i < v->name_length; i += 8) {
                    memcpy(out + i, v->name + i, 8);
                }
                out += v->name_length;
            }
            if (exponent < 100) {
                /* Which of the usual exponents comes next cannot be predicted, so they take no branch. */
                word tens = exponent * 103 >> 10;
                uint16_t letters = (uint16_t)(((tens | (exponent - 10 * tens) << 8) | 0x3030) >> (tens ? 0 : 8));
                memcpy(out, t->stars ? "**" : "^^", 2);
                memcpy(out + 1 + t->stars, &letters, 2);
                out += (2 + t->stars + (tens != 0)) & -(long)(exponent > 1);
            } else {
                memcpy(out, t->stars ? "**" : "^^", 2);
                out = put_word(out + 1 + t->stars, exponent);
            }
        }
        *out = '1';
        out += out == first;
    }
    return done << 32 | (out - start);
}
