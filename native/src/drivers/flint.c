/* Times FLINT 2.9 or later on a problem file. Compile with -DDOMAIN_Z, -DDOMAIN_Q, -DDOMAIN_mod or -DDOMAIN_big. */
#include "operations.h"

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include <sys/resource.h>

/* The first variant that forces a routine, and the memory that one may take: a dense one would fill the machine. */
#define FORCED 2
#define FORCED_BYTES (8L << 30)

#if defined(DOMAIN_Z)
#define F(name) fmpz_mpoly_##name
#elif defined(DOMAIN_Q)
#define F(name) fmpq_mpoly_##name
#elif defined(DOMAIN_big)
#define F(name) fmpz_mod_mpoly_##name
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
#if defined(DOMAIN_Z) || defined(DOMAIN_big)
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

static F(factor_t) factors;
static F(factor_struct) * factorizations;
static F(struct) * values[MAX_VARIABLES];

/*
 * Runs one of the routines that FLINT chooses among, or that it never chooses. The variants count from FORCED, as
 * Peers.java lists them. Returns 0 if the routine does not take these operands.
 */
static int run_forced(F(struct) * a, F(struct) * b) {
    long routine = problem.variant - FORCED;
#if defined(DOMAIN_Q)
    return 0;
#else
    switch (operation) {
    case MULTIPLY:
#if !defined(DOMAIN_big)
        if (routine == 2) {
            return F(mul_array)(results, a, b, context);
        }
#endif
        if (routine == 1) {
            F(mul_johnson)(results, a, b, context);
            return 1;
        }
        return routine == 0 && F(mul_dense)(results, a, b, context);
    case DIVIDE:
#if defined(DOMAIN_Z)
        return !strcmp(problem.order, "lex") && F(divides_array)(results, a, b, context) == 1;
#else
        return F(divides_dense)(results, a, b, context) == 1;
#endif
    default:
        return (routine == 0 ? F(gcd_brown) : routine == 1 ? F(gcd_hensel) : F(gcd_zippel2))(results, a, b, context);
    }
#endif
}

static void compute(long index) {
    F(struct) *a = operands + 2 * index, *b = a + 1;
    int done = 1;
    result_count = operation == REMAINDER ? 2 : operation != FACTOR;
    for (int i = 0; i < result_count; i++) {
        F(init)(results + i, context);
    }
    if (problem.variant >= FORCED) {
        if (!run_forced(a, b)) {
            exit(UNSUPPORTED);
        }
        return;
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
    case ADD:
        F(add)(results, a, b, context);
        break;
    case SQUARE_FREE:
        F(factor_init)(factors, context);
        done = F(factor_squarefree)(factors, a, context);
        break;
    case FACTOR:
        for (long i = 0; i < problem.polynomials; i++) {
            F(factor_init)(factorizations + i, context);
            done &= F(factor)(factorizations + i, operands + i, context);
        }
        break;
    case SUBSTITUTE:
#if defined(DOMAIN_Z)
        done = F(compose_fmpz_mpoly)(results, a, values, context, context);
#elif defined(DOMAIN_Q)
        done = F(compose_fmpq_mpoly)(results, a, values, context, context);
#elif defined(DOMAIN_big)
        done = F(compose_fmpz_mod_mpoly)(results, a, values, context, context);
#else
        done = F(compose_nmod_mpoly)(results, a, values, context, context);
#endif
        break;
    case SQRT:
        done = F(sqrt)(results, a, context);
        break;
    case DERIVATIVE:
        F(derivative)(results, a, 0, context);
        break;
    default:
        exit(UNSUPPORTED);
    }
    require(done, "FLINT gave up");
}

static uint64_t value_of(F(t) result) {
    unsigned long exponents[MAX_VARIABLES];
    mpq_t value;
    fmpq_t coefficient;
    mpq_init(value);
    fmpq_init(coefficient);
    uint64_t sum = 0;
    for (long i = 0; i < F(length)(result, context); i++) {
#if defined(DOMAIN_Z) || defined(DOMAIN_big)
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
    fmpq_clear(coefficient);
    mpq_clear(value);
    return sum;
}

static void inspect_factors(F(factor_t) found) {
    uint64_t sum = 0;
    long terms = 0;
    for (long i = 0; i < found->num; i++) {
        sum = (sum + factor_value(value_of(found->poly + i), fmpz_get_si(found->exp + i))) % PRIME;
        terms += F(length)(found->poly + i, context);
    }
    add_result(sum, terms);
}

static void inspect(void) {
    for (long i = 0; operation == FACTOR && i < problem.polynomials; i++) {
        inspect_factors(factorizations + i);
    }
    mpq_t value;
    fmpq_t coefficient;
    mpq_init(value);
    fmpq_init(coefficient);
    if (operation == SQUARE_FREE) {
        F(one)(results, context);
        for (long i = 0; i < factors->num; i++) {
            F(mul)(results, results, factors->poly + i, context);
        }
    }
#if defined(DOMAIN_mod) || defined(DOMAIN_big)
    if (operation == SQRT) {
#if defined(DOMAIN_mod)
        fmpz_set_ui(fmpq_numref(coefficient), F(get_term_coeff_ui)(results, 0, context));
#else
        F(get_term_coeff_fmpz)(fmpq_numref(coefficient), results, 0, context);
#endif
        fmpq_get_mpq(value, coefficient);
        if (is_upper_residue(value)) {
            F(neg)(results, results, context);
        }
    }
#endif
    for (F(struct) *result = results; result < results + result_count; result++) {
        add_result(value_of(result), F(length)(result, context));
    }
    fmpq_clear(coefficient);
    mpq_clear(value);
}

static void release(void) {
    for (long i = 0; operation == FACTOR && i < problem.polynomials; i++) {
        F(factor_clear)(factorizations + i, context);
    }
    if (operation == SQUARE_FREE) {
        F(factor_clear)(factors, context);
    }
    for (int i = 0; i < result_count; i++) {
        F(clear)(results + i, context);
    }
}

int main(int argc, char **argv) {
    if (argc == 1) {
        return puts(FLINT_VERSION) < 0;
    }
    open_problem(argc, argv);
    choose_operation();
    if (problem.variant >= FORCED) {
        setrlimit(RLIMIT_DATA, &(struct rlimit){FORCED_BYTES, FORCED_BYTES});
    }
    if (operation == CONTENT) {
        /* FLINT finds the content as it reads, and keeps it. */
        return UNSUPPORTED;
    }
    ordering_t order = !strcmp(problem.order, "lex")     ? ORD_LEX
                       : !strcmp(problem.order, "grlex") ? ORD_DEGLEX
                                                         : ORD_DEGREVLEX;
#if defined(DOMAIN_mod)
    F(ctx_init)(context, problem.variables, order, mpz_get_ui(problem.modulus));
#elif defined(DOMAIN_big)
    fmpz_t modulus;
    fmpz_init_set_readonly(modulus, problem.modulus);
    F(ctx_init)(context, problem.variables, order, modulus);
#else
    F(ctx_init)(context, problem.variables, order);
#endif
    flint_set_num_threads((int)problem.threads);
    operands = calloc((size_t)problem.polynomials + 1, sizeof *operands);
    factorizations = calloc((size_t)problem.polynomials, sizeof *factorizations);
    for (long i = 0; i < problem.polynomials; i++) {
        read_polynomial(operands + i);
        values[(i + MAX_VARIABLES - 1) % MAX_VARIABLES] = operands + i;
    }
    if (is("divide")) {
        /* The dividend is the product, and the divisor its first factor. */
        F(mul)(operands + 1, operands, operands + 1, context);
        F(swap)(operands, operands + 1, context);
    }
    return report(compute, inspect, release);
}
