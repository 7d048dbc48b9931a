/* The twins that read and print. */
#include "common.h"

static long printed_length(const poly *value) {
    char *printed = fmpz_mpoly_get_str_pretty(value, names, ring);
    long length = 0;
    for (char *c = printed; *c; c++) {
        length += *c != ' ';
    }
    flint_free(printed);
    return length;
}

static void requests(void) {
    start_ring("xyz", 0);
    long digest = 0;
    for (int request = 0; request < 3000; request++) {
        poly *a = zeros(6), *b = a + 1, *c = a + 2, *product = a + 3, *other = a + 4, *gcd = a + 5;
        parse_random(a, 3, 4, 3);
        parse_random(b, 3, 4, 3);
        parse_random(c, 3, 3, 2);
        fmpz_mpoly_mul(product, a, c, ring);
        fmpz_mpoly_mul(other, b, c, ring);
        fmpz_mpoly_gcd(gcd, product, other, ring);
        digest += printed_length(gcd);
        fmpz_mpoly_factor_t found;
        fmpz_mpoly_factor_init(found, ring);
        fmpz_mpoly_factor(found, product, ring);
        for (long i = 0; i < found->num; i++) {
            digest += printed_length(found->poly + i);
        }
        fmpz_mpoly_factor_clear(found, ring);
        release(a, 6);
    }
    poly *total = zeros(1);
    fmpz_mpoly_set_si(total, digest, ring);
    result(total);
    release(total, 1);
}

static void factors(void) {
    start_ring("xy", 0);
    long digest = 0;
    poly *product = zeros(2), *form = product + 1;
    for (int exercise = 0; exercise < 20000; exercise++) {
        fmpz_mpoly_one(product, ring);
        for (int i = 0; i < 2 + exercise % 3 / 2; i++) {
            parse_random(form, 1 + exercise % 2, 3, 1 + i % 2);
            fmpz_mpoly_mul(product, product, form, ring);
        }
        fmpz_mpoly_factor_t found;
        fmpz_mpoly_factor_init(found, ring);
        fmpz_mpoly_factor(found, product, ring);
        for (long i = 0; i < found->num; i++) {
            digest += found->poly[i].length * fmpz_get_si(found->exp + i);
        }
        fmpz_mpoly_factor_clear(found, ring);
    }
    fmpz_mpoly_set_si(product, digest, ring);
    result(product);
    release(product, 2);
}

static void text(void) {
    start_ring("xyztu", 0);
    poly *f = zeros(4), *g = f + 1, *product = f + 2, *read = f + 3;
    parse(f, "(1 + x + y + 2*z^2 + 3*t^3 + 5*u^5)^10");
    parse(g, "(1 + u + t + 2*z^2 + 3*y^3 - 5*x^5)^10");
    fmpz_mpoly_mul(product, f, g, ring);
    char *printed = fmpz_mpoly_get_str_pretty(product, names, ring);
    parse(read, printed);
    result(read);
    flint_free(printed);
    release(f, 4);
}
