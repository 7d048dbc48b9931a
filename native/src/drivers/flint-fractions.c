/*
 * Times FLINT 3's rational functions and matrices over Z on a problem file. A fraction is two polynomials. A matrix is
 * its entries row by row, and the parameter is its order. The variant picks among FLINT's algorithms.
 */
#include "driver.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_q.h>
#include <flint/gr.h>
#include <flint/gr_mat.h>

static fmpz_mpoly_ctx_t context;
static gr_ctx_t polynomials, fractions;
static fmpz_mpoly_struct *operands;
static fmpz_mpoly_q_struct *addends, *results;
static long result_count;
static char *text;
static const char *names[MAX_VARIABLES];

static void read_polynomial(fmpz_mpoly_t polynomial) {
    unsigned long exponents[MAX_VARIABLES];
    mpq_t value;
    fmpz_t coefficient;
    mpq_init(value);
    fmpz_init(coefficient);
    fmpz_mpoly_init(polynomial, context);
    for (long left = read_number(); left > 0; left--) {
        read_term(value, exponents);
        fmpz_set_mpz(coefficient, mpq_numref(value));
        fmpz_mpoly_push_term_fmpz_ui(polynomial, coefficient, exponents, context);
    }
    fmpz_clear(coefficient);
    mpq_clear(value);
}

/* After the polynomials come the variables' names and a text. */
static void read_text(void) {
    size_t size = 0;
    for (long v = 0; v < problem.variables; v++) {
        require(fscanf(problem.file, "%ms", (char **)names + v) == 1, "a name is missing");
    }
    require(getdelim(&text, &size, 0, problem.file) > 0, "the text is missing");
}

static void sum_in_halves(fmpz_mpoly_q_t sum, long from, long to) {
    if (to - from == 1) {
        fmpz_mpoly_q_set(sum, addends + from, context);
        return;
    }
    fmpz_mpoly_q_t other;
    fmpz_mpoly_q_init(other, context);
    sum_in_halves(sum, from, (from + to) / 2);
    sum_in_halves(other, (from + to) / 2, to);
    fmpz_mpoly_q_add(sum, sum, other, context);
    fmpz_mpoly_q_clear(other, context);
}

static void load(gr_mat_t matrix, long first_column, long columns, gr_ctx_t ring) {
    long order = problem.parameter, width = problem.polynomials / order;
    gr_mat_init(matrix, order, columns, ring);
    for (long i = 0; i < order * columns; i++) {
        gr_ptr entry = gr_mat_entry_ptr(matrix, i / columns, i % columns, ring);
        fmpz_mpoly_set(ring == fractions ? fmpz_mpoly_q_numref((fmpz_mpoly_q_struct *)entry) : entry,
                       operands + i / columns * width + first_column + i % columns, context);
    }
}

static int determinant(void) {
    gr_mat_t matrix;
    load(matrix, 0, problem.parameter, polynomials);
    int status = (problem.variant == 0 ? gr_mat_det_fflu : gr_mat_det_berkowitz)(fmpz_mpoly_q_numref(results), matrix,
                                                                                 polynomials);
    gr_mat_clear(matrix, polynomials);
    return status;
}

static int solve(void) {
    gr_ctx_struct *ring = problem.variant == 0 ? fractions : polynomials;
    gr_mat_t matrix, right, solution;
    load(matrix, 0, problem.parameter, ring);
    load(right, problem.parameter, 1, ring);
    gr_mat_init(solution, problem.parameter, 1, ring);
    fmpz_mpoly_struct *denominator = fmpz_mpoly_q_denref(results);
    int status = ring == fractions ? gr_mat_nonsingular_solve_lu(solution, matrix, right, ring)
                                   : gr_mat_nonsingular_solve_den_fflu(solution, denominator, matrix, right, ring);
    for (long i = result_count - 1; i >= 0; i--) {
        if (ring == fractions) {
            fmpz_mpoly_q_swap(results + i, gr_mat_entry_ptr(solution, i, 0, ring), context);
        } else {
            fmpz_mpoly_swap(fmpz_mpoly_q_numref(results + i), gr_mat_entry_ptr(solution, i, 0, ring), context);
            fmpz_mpoly_set(fmpz_mpoly_q_denref(results + i), denominator, context);
            fmpz_mpoly_q_canonicalise(results + i, context);
        }
    }
    gr_mat_clear(matrix, ring);
    gr_mat_clear(right, ring);
    gr_mat_clear(solution, ring);
    return status;
}

static void compute(long index) {
    for (long i = index; i < result_count; i++) {
        fmpz_mpoly_q_init(results + i, context);
    }
    if (is("cancel")) {
        require(!fmpz_mpoly_q_set_str_pretty(results, text, names, context), "FLINT cannot read the text");
    } else if (is("determinant") || is("solve")) {
        require(!(is("solve") ? solve() : determinant()), "FLINT gave up");
    } else if (problem.variant == 1) {
        sum_in_halves(results, 0, problem.polynomials / 2);
    } else {
        for (long i = 0; i < problem.polynomials / 2; i++) {
            fmpz_mpoly_q_add(results, results, addends + i, context);
        }
    }
}

static void inspect(void) {
    unsigned long exponents[MAX_VARIABLES];
    mpq_t value;
    mpq_init(value);
    for (long k = 0; k < 2 * result_count; k++) {
        fmpz_mpoly_struct *part = k % 2 ? fmpz_mpoly_q_denref(results + k / 2) : fmpz_mpoly_q_numref(results + k / 2);
        uint64_t sum = 0;
        for (long i = 0; i < part->length; i++) {
            fmpz_get_mpz(mpq_numref(value), part->coeffs + i);
            fmpz_mpoly_get_term_exp_ui(exponents, part, i, context);
            sum = (sum + term_value(value, exponents)) % PRIME;
        }
        add_result(sum, part->length);
    }
    mpq_clear(value);
}

static void release(void) {
    for (long i = 0; i < result_count; i++) {
        fmpz_mpoly_q_clear(results + i, context);
    }
}

int main(int argc, char **argv) {
    open_problem(argc, argv);
    fmpz_mpoly_ctx_init(context, problem.variables, ORD_LEX);
    gr_ctx_init_fmpz_mpoly(polynomials, problem.variables, ORD_LEX);
    gr_ctx_init_fmpz_mpoly_q(fractions, problem.variables, ORD_LEX);
    operands = calloc((size_t)problem.polynomials, sizeof *operands);
    addends = calloc((size_t)problem.polynomials, sizeof *addends);
    for (long i = 0; i < problem.polynomials; i++) {
        read_polynomial(operands + i);
        if (i % 2 && !strncmp(problem.operation, "fraction", 8)) {
            addends[i / 2] = (fmpz_mpoly_q_struct){operands[i - 1], operands[i]};
            fmpz_mpoly_q_canonicalise(addends + i / 2, context);
        }
    }
    if (is("cancel")) {
        read_text();
    }
    result_count = is("solve") ? problem.parameter : 1;
    results = calloc((size_t)result_count, sizeof *results);
    return report(compute, inspect, release);
}
