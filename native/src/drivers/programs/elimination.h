/* The twins that eliminate variables or entries. */
#include "common.h"

#define MOST_MEMBERS 4096

/* Polynomials with hashes of their coefficients, which spare most comparisons. */
typedef struct {
    poly *members;
    ulong hashes[MOST_MEMBERS];
    long count;
} set;

static void insert(set *to, const poly *member) {
    ulong hash = (ulong)member->length;
    for (long i = 0; i < member->length; i++) {
        hash = 31 * hash + fmpz_get_ui(member->coeffs + i);
    }
    for (long i = 0; i < to->count; i++) {
        if (to->hashes[i] == hash && fmpz_mpoly_equal(to->members + i, member, ring)) {
            return;
        }
    }
    require(to->count < MOST_MEMBERS, "the set is full");
    to->hashes[to->count] = hash;
    fmpz_mpoly_init(to->members + to->count, ring);
    fmpz_mpoly_set(to->members + to->count++, member, ring);
}

static set *empty_set(void) {
    set *made = malloc(sizeof *made);
    made->members = malloc(MOST_MEMBERS * sizeof(poly));
    made->count = 0;
    return made;
}

static void release_set(set *old) {
    release(old->members, old->count);
    free(old);
}

static void add_factors(const poly *product, set *to) {
    fmpz_mpoly_factor_t found;
    fmpz_mpoly_factor_init(found, ring);
    fmpz_mpoly_factor(found, product, ring);
    for (poly *factor = found->poly; factor < found->poly + found->num; factor++) {
        if (factor->length <= 14 && fmpz_mpoly_total_degree_si(factor, ring) <= 5) {
            insert(to, factor);
        }
    }
    fmpz_mpoly_factor_clear(found, ring);
}

static set *project(set *level, long variable, poly *product) {
    set *next = empty_set();
    for (poly *f = level->members; f < level->members + level->count; f++) {
        if (fmpz_mpoly_degree_si(f, variable, ring) == 0) {
            insert(next, f);
            continue;
        }
        fmpz_mpoly_discriminant(product, f, variable, ring);
        add_factors(product, next);
        for (poly *g = level->members; g < f; g++) {
            if (fmpz_mpoly_degree_si(g, variable, ring) > 0) {
                fmpz_mpoly_resultant(product, f, g, variable, ring);
                add_factors(product, next);
            }
        }
    }
    release_set(level);
    return next;
}

static void projection(void) {
    start_ring(NULL, 9);
    poly *product = zeros(1);
    for (int system = 0; system < 48; system++) {
        set *level = empty_set();
        for (int i = 0; i < 6; i++) {
            parse_random(product, 9, 4, 3);
            add_factors(product, level);
        }
        for (int variable = 0; variable < 4; variable++) {
            level = project(level, variable, product);
        }
        for (long i = 0; i < level->count; i++) {
            result(level->members + i);
        }
        release_set(level);
    }
    release(product, 1);
}

static void bareiss(void) {
    enum { ORDER = 9 };
    start_ring(NULL, ORDER);
    poly *entries = zeros(ORDER * ORDER), *one = zeros(3), *kept = one + 1, *lost = one + 2, *previous = one;
    fmpz_mpoly_one(one, ring);
    for (int i = 0; i < ORDER * ORDER; i++) {
        fmpz_mpoly_gen(entries + i, abs(i / ORDER - i % ORDER), ring);
    }
    for (int k = 0; k + 1 < ORDER; k++) {
        poly *pivot = entries + k * ORDER;
        for (poly *row = pivot + ORDER; row < entries + ORDER * ORDER; row += ORDER) {
            for (int j = k + 1; j < ORDER; j++) {
                fmpz_mpoly_mul(kept, row + j, pivot + k, ring);
                fmpz_mpoly_mul(lost, row + k, pivot + j, ring);
                fmpz_mpoly_sub(kept, kept, lost, ring);
                require(fmpz_mpoly_divides(row + j, kept, previous, ring), "the division is not exact");
            }
        }
        previous = pivot + k;
    }
    result(entries + ORDER * ORDER - 1);
    release(entries, ORDER * ORDER);
    release(one, 3);
}
