/* Times FLINT's dense types on a problem file in one variable. Compile as flint.c. */
#include "operations.h"

#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#if defined(DOMAIN_Z)
#define F(name) fmpz_poly_##name
#elif defined(DOMAIN_Q)
#define F(name) fmpq_poly_##name
#elif defined(DOMAIN_big)
#define F(name) fmpz_mod_poly_##name
#else
#define F(name) nmod_poly_##name
#endif

#if defined(DOMAIN_big)
static fmpz_mod_ctx_t context;
#define CALL(name, ...) F(name)(__VA_ARGS__, context)
#define FACTOR_AT(i) (factors->poly + (i))
#else
#define CALL(name, ...) F(name)(__VA_ARGS__)
#define FACTOR_AT(i) (factors->p + (i))
#endif

static F(struct) * operands, results[3];
static fmpq_t number;
#if !defined(DOMAIN_Q)
static F(factor_t) factors;
#endif

static void make(F(t) polynomial) {
#if defined(DOMAIN_mod)
    F(init)(polynomial, mpz_get_ui(problem.modulus));
#else
    CALL(init, polynomial);
#endif
}

static void set_number(F(t) polynomial, long degree) {
#if defined(DOMAIN_Q)
    F(set_coeff_fmpq)(polynomial, degree, number);
#elif defined(DOMAIN_mod)
    F(set_coeff_ui)(polynomial, degree, fmpz_get_ui(fmpq_numref(number)));
#else
    CALL(set_coeff_fmpz, polynomial, degree, fmpq_numref(number));
#endif
}

static void get_value(mpq_t value, F(t) polynomial, long degree) {
#if defined(DOMAIN_Q)
    F(get_coeff_fmpq)(number, polynomial, degree);
#elif defined(DOMAIN_mod)
    fmpz_set_ui(fmpq_numref(number), F(get_coeff_ui)(polynomial, degree));
#else
    CALL(get_coeff_fmpz, fmpq_numref(number), polynomial, degree);
#endif
    fmpq_get_mpq(value, number);
}

static uint64_t value_of(F(t) result, long *terms) {
    mpq_t value;
    mpq_init(value);
    uint64_t sum = 0;
    for (unsigned long degree = 0; degree < (unsigned long)result->length; degree++) {
        get_value(value, result, (long)degree);
        sum = (sum + term_value(value, &degree)) % PRIME;
        *terms += mpq_sgn(value) != 0;
    }
    mpq_clear(value);
    return sum;
}

static int result_count(void) { return operation == REMAINDER || operation == EXTENDED_GCD ? 2 : operation != FACTOR; }

static void compute(long index) {
    F(struct) *a = operands + 2 * index, *b = a + 1;
    for (int i = 0; i < result_count() + (operation == EXTENDED_GCD); i++) {
        make(results + i);
    }
    switch (operation) {
    case MULTIPLY:
        CALL(mul, results, a, b);
        break;
    case DIVIDE:
        require(CALL(divides, results, a, b), "the division is not exact");
        break;
    case POWER:
        CALL(pow, results, a, (ulong)problem.parameter);
        break;
    case GCD:
        CALL(gcd, results, a, b);
        break;
    case ADD:
        CALL(add, results, a, b);
        break;
    case TRUNCATED:
        CALL(mullow, results, a, b, problem.parameter + 1);
        break;
    case SUBSTITUTE:
        CALL(compose, results, a, b);
        break;
    case DERIVATIVE:
        CALL(derivative, results, a);
        break;
    case RESULTANT:
#if defined(DOMAIN_mod)
        fmpz_set_ui(fmpq_numref(number), F(resultant)(a, b));
#elif defined(DOMAIN_Q)
        F(resultant)(number, a, b);
#else
        CALL(resultant, fmpq_numref(number), a, b);
#endif
        set_number(results, 0);
        break;
#if !defined(DOMAIN_Z)
    case REMAINDER:
        CALL(divrem, results, results + 1, a, b);
        break;
    case EXTENDED_GCD:
        CALL(xgcd, results, results + 1, results + 2, a, b);
        break;
#endif
#if !defined(DOMAIN_Q)
    case SQUARE_FREE:
        CALL(factor_init, factors);
        CALL(factor_squarefree, factors, a);
        break;
    case FACTOR:
        if (problem.polynomials > 1) {
            exit(UNSUPPORTED);
        }
        CALL(factor_init, factors);
        CALL(factor, factors, a);
        break;
    case SQRT:
        require(CALL(sqrt, results, a), "there is no square root");
        break;
#endif
    default:
        exit(UNSUPPORTED);
    }
}

static void inspect(void) {
    mpq_t value;
    mpq_init(value);
#if !defined(DOMAIN_Q)
    if (operation == FACTOR) {
        uint64_t sum = 0;
        long terms = 0;
        for (long i = 0; i < factors->num; i++) {
            sum = (sum + factor_value(value_of(FACTOR_AT(i), &terms), factors->exp[i])) % PRIME;
        }
        add_result(sum, terms);
    }
    if (operation == SQUARE_FREE) {
        CALL(one, results);
        for (long i = 0; i < factors->num; i++) {
            CALL(mul, results, results, FACTOR_AT(i));
        }
#if !defined(DOMAIN_Z)
        CALL(make_monic, results, results);
#endif
    }
#endif
    if (operation == SQRT || operation == SQUARE_FREE) {
        get_value(value, results, results->length - 1);
        if (is_upper_residue(value) || mpq_sgn(value) < 0) {
            CALL(neg, results, results);
        }
    }
    for (F(struct) *result = results; result < results + result_count(); result++) {
        long terms = 0;
        uint64_t sum = value_of(result, &terms);
        add_result(sum, terms);
    }
    mpq_clear(value);
}

static void release(void) {
    for (int i = 0; i < result_count() + (operation == EXTENDED_GCD); i++) {
        CALL(clear, results + i);
    }
#if !defined(DOMAIN_Q)
    if (operation == SQUARE_FREE || operation == FACTOR) {
        CALL(factor_clear, factors);
    }
#endif
}

int main(int argc, char **argv) {
    open_problem(argc, argv);
    choose_operation();
#if defined(DOMAIN_big)
    fmpz_t modulus;
    fmpz_init_set_readonly(modulus, problem.modulus);
    fmpz_mod_ctx_init(context, modulus);
#endif
    flint_set_num_threads((int)problem.threads);
    mpq_t value;
    mpq_init(value);
    fmpq_init(number);
    if (operation == CONTENT) {
        return UNSUPPORTED;
    }
    operands = calloc((size_t)problem.polynomials + 1, sizeof *operands);
    for (long i = 0; i < problem.polynomials; i++) {
        make(operands + i);
        for (long left = read_number(); left > 0; left--) {
            unsigned long degree;
            read_term(value, &degree);
            fmpq_set_mpq(number, value);
            set_number(operands + i, (long)degree);
        }
    }
    if (is("divide")) {
        CALL(mul, operands + 1, operands, operands + 1);
        CALL(swap, operands, operands + 1);
    }
    return report(compute, inspect, release);
}
