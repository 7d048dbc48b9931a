/* The twins on rational functions. */
#include "common.h"

#include <flint/fmpz_mpoly_q.h>

typedef fmpz_mpoly_q_struct fraction;

static fraction *zero_fractions(long count) {
    fraction *all = calloc((size_t)count, sizeof *all);
    for (long i = 0; i < count; i++) {
        fmpz_mpoly_q_init(all + i, ring);
    }
    return all;
}

static void release_fractions(fraction *all, long count) {
    for (long i = 0; i < count; i++) {
        fmpz_mpoly_q_clear(all + i, ring);
    }
    free(all);
}

static void add_edge(fraction *edge, const char *text, fraction *scratch) {
    parse(fmpz_mpoly_q_numref(scratch), text);
    fmpz_mpoly_q_add(edge, edge, scratch, ring);
}

static void leave_loop(fraction *visits, fraction *loop) {
    fmpz_mpoly_q_one(visits, ring);
    fmpz_mpoly_q_sub(visits, visits, loop, ring);
    fmpz_mpoly_q_inv(visits, visits, ring);
    fmpz_mpoly_q_zero(loop, ring);
}

static void markov(void) {
    enum { STATES = 120, WIDTH = STATES + 1 };
    start_ring("pq", 0);
    fraction *edges = zero_fractions(STATES * WIDTH), *stay = zero_fractions(3), *through = stay + 1,
             *product = stay + 2;
    for (int state = 0; state < STATES; state++) {
        fraction *out = edges + state * WIDTH;
        add_edge(out + state + 1, "p", product);
        add_edge(out + (state > 0 ? state - 1 : 0), "(1 - p)*q", product);
        if (state % 3 != 0) {
            add_edge(out + state / 2, "(1 - p)*(1 - q)", product);
        }
    }
    for (int state = STATES - 1; state > 0; state--) {
        fraction *out = edges + state * WIDTH;
        leave_loop(stay, out + state);
        for (fraction *source = edges; source < out; source += WIDTH) {
            if (fmpz_mpoly_q_is_zero(source + state, ring)) {
                continue;
            }
            fmpz_mpoly_q_mul(through, source + state, stay, ring);
            fmpz_mpoly_q_zero(source + state, ring);
            for (int to = 0; to < WIDTH; to++) {
                if (!fmpz_mpoly_q_is_zero(out + to, ring)) {
                    fmpz_mpoly_q_mul(product, through, out + to, ring);
                    fmpz_mpoly_q_add(source + to, source + to, product, ring);
                }
            }
        }
    }
    leave_loop(stay, edges);
    fmpz_mpoly_q_mul(product, stay, edges + STATES, ring);
    result(fmpz_mpoly_q_numref(product));
    result(fmpz_mpoly_q_denref(product));
    release_fractions(edges, STATES * WIDTH);
    release_fractions(stay, 3);
}

static void fractions(void) {
    static const char *texts[] = {"s", "t", "s + t", "d - 4", "d - 3", "2*d - 7"};
    start_ring("std", 0);
    poly *forms = zeros(6);
    for (int i = 0; i < 6; i++) {
        parse(forms + i, texts[i]);
    }
    for (int amplitude = 0; amplitude < 10; amplitude++) {
        fraction *sum = zero_fractions(2), *addend = sum + 1;
        for (int i = 0; i < 1000; i++) {
            parse_random(fmpz_mpoly_q_numref(addend), 3, 2, 2);
            poly *first = forms + below(6), *second = forms + below(6);
            fmpz_mpoly_mul(fmpz_mpoly_q_denref(addend), first, second, ring);
            fmpz_mpoly_q_canonicalise(addend, ring);
            fmpz_mpoly_q_add(sum, sum, addend, ring);
        }
        result(fmpz_mpoly_q_numref(sum));
        result(fmpz_mpoly_q_denref(sum));
        release_fractions(sum, 2);
    }
    release(forms, 6);
}
