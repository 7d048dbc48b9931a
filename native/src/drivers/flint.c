/* Times FLINT 2.9 or later on a problem file. Compile with -DDOMAIN_Z, -DDOMAIN_Q or -DDOMAIN_mod. */
#include "driver.h"

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>

#if defined(DOMAIN_Z)
#define F(name) fmpz_mpoly_##name
#elif defined(DOMAIN_Q)
#define F(name) fmpq_mpoly_##name
#else
#define F(name) nmod_mpoly_##name
#endif

static F(ctx_t) context;
static F(struct) * operands, results[2];
static int result_count;

static void read_polynomial(F(t) polynomial) {
    unsigned long exponents[MAX_VARIABLES];
    mpq_t value;
    fmpq_t coefficient;
    mpq_init(value);
    fmpq_init(coefficient);
    F(init)(polynomial, context);
    for (long left = read_number(); left > 0; left--) {
        read_term(value, exponents);
        fmpq_set_mpq(coefficient, value);
#if defined(DOMAIN_Z)
        F(push_term_fmpz_ui)(polynomial, fmpq_numref(coefficient), exponents, context);
#elif defined(DOMAIN_Q)
        F(push_term_fmpq_ui)(polynomial, coefficient, exponents, context);
#else
        F(push_term_ui_ui)(polynomial, mpz_get_ui(mpq_numref(value)), exponents, context);
#endif
    }
    F(combine_like_terms)(polynomial, context);
    fmpq_clear(coefficient);
    mpq_clear(value);
}

static enum { MULTIPLY, DIVIDE, REMAINDER, POWER, GCD, RESULTANT } operation;

static void compute(long index) {
    F(struct) *a = operands + 2 * index, *b = a + 1;
    int done = 1;
    result_count = operation == REMAINDER ? 2 : 1;
    for (int i = 0; i < result_count; i++) {
        F(init)(results + i, context);
    }
    switch (operation) {
    case MULTIPLY:
        F(mul)(results, a, b, context);
        break;
    case DIVIDE:
        done = F(divides)(results, a, b, context);
        break;
    case REMAINDER:
        F(divrem)(results, results + 1, a, b, context);
        break;
    case POWER:
        done = F(pow_ui)(results, a, (ulong)problem.parameter, context);
        break;
    case GCD:
        done = F(gcd)(results, a, b, context);
        break;
    case RESULTANT:
        done = F(resultant)(results, a, b, 0, context);
        break;
    }
    require(done, "FLINT gave up");
}

static void inspect(void) {
    unsigned long exponents[MAX_VARIABLES];
    mpq_t value;
    fmpq_t coefficient;
    mpq_init(value);
    fmpq_init(coefficient);
    for (F(struct) *result = results; result < results + result_count; result++) {
        uint64_t sum = 0;
        for (long i = 0; i < F(length)(result, context); i++) {
#if defined(DOMAIN_Z)
            F(get_term_coeff_fmpz)(fmpq_numref(coefficient), result, i, context);
#elif defined(DOMAIN_Q)
            F(get_term_coeff_fmpq)(coefficient, result, i, context);
#else
            fmpz_set_ui(fmpq_numref(coefficient), F(get_term_coeff_ui)(result, i, context));
#endif
            F(get_term_exp_ui)(exponents, result, i, context);
            fmpq_get_mpq(value, coefficient);
            sum = (sum + term_value(value, exponents)) % PRIME;
        }
        add_result(sum, F(length)(result, context));
    }
    fmpq_clear(coefficient);
    mpq_clear(value);
}

static void release(void) {
    for (int i = 0; i < result_count; i++) {
        F(clear)(results + i, context);
    }
}

int main(int argc, char **argv) {
    if (argc == 1) {
        return puts(FLINT_VERSION) < 0;
    }
    open_problem(argc, argv);
    ordering_t order = !strcmp(problem.order, "lex")     ? ORD_LEX
                       : !strcmp(problem.order, "grlex") ? ORD_DEGLEX
                                                         : ORD_DEGREVLEX;
#if defined(DOMAIN_mod)
    F(ctx_init)(context, problem.variables, order, problem.modulus);
#else
    F(ctx_init)(context, problem.variables, order);
#endif
    flint_set_num_threads((int)problem.threads);
    operands = calloc((size_t)problem.polynomials + 1, sizeof *operands);
    for (long i = 0; i < problem.polynomials; i++) {
        read_polynomial(operands + i);
    }
    if (is("divide")) {
        /* The dividend is the product, and the divisor its first factor. */
        F(mul)(operands + 1, operands, operands + 1, context);
        F(swap)(operands, operands + 1, context);
    }
    if (is("divide") || is("quotient")) {
        operation = DIVIDE;
    } else if (is("remainder") || is("power")) {
        operation = is("power") ? POWER : REMAINDER;
    } else if (is("gcd") || is("resultant")) {
        operation = is("gcd") ? GCD : RESULTANT;
    } else if (!is("multiply")) {
        return UNSUPPORTED;
    }
    return report(compute, inspect, release);
}
