/*
 * Times the sparse C part of BPAS on a problem file. Compile with -DDOMAIN_Z or -DDOMAIN_Q. For the operations on
 * triangular sets, the variant picks among BPAS's algorithms.
 */
#include "driver.h"

#if defined(DOMAIN_Z)
#include "IntegerPolynomial/SMZP_Support.h"
#include "IntegerPolynomial/SMZP_Support_Recursive.h"
#define B(name) name##_AAZ
#define SET_DEGREES setDegrees_AAZ_inp
#define ADD_IN_PLACE addPolynomials_AAZ_inp
typedef AltArrZ_t polynomial;
#else
#include "RationalNumberPolynomial/SMQP_Support-AA.h"
#include "RationalNumberPolynomial/SMQP_Support_Recursive-AA.h"
#define B(name) name##_AA
#define SET_DEGREES setDegrees_AA_inp
#define ADD_IN_PLACE addPolynomials_AA_inp
typedef AltArr_t polynomial;
#endif

static polynomial **operands, *results[2], *multiplier, **quotients;
static int variables, members;

static polynomial *read_polynomial(void) {
    unsigned long exponents[MAX_VARIABLES];
    degree_t degrees[MAX_VARIABLES];
    int count = (int)read_number();
    polynomial *p = B(makePolynomial)(count, variables);
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < count; i++) {
        read_term(value, exponents);
        for (int v = 0; v < variables; v++) {
            degrees[v] = (degree_t)exponents[v];
        }
#if defined(DOMAIN_Z)
        mpz_init_set(p->elems[i].coef, mpq_numref(value));
#else
        mpq_init(p->elems[i].coef);
        mpq_set(p->elems[i].coef, value);
#endif
        p->size = i + 1;
        SET_DEGREES(p, i, degrees, variables);
    }
    mpq_clear(value);
    return p;
}

/*
 * BPAS's lazy division takes no factor of the initial for a quotient term that the initial divides. This adds those
 * factors as its full division does, so that both libraries compute the same result: one factor for each such term.
 */
static void pad(polynomial *divisor, int exponent) {
    polynomial *initial = B(mainLeadingCoefficient)(divisor);
    degree_t degrees[MAX_VARIABLES], previous = -1;
    int missing = -exponent;
    for (int i = 0; results[0] && i < results[0]->size; i++, previous = degrees[0]) {
        B(partialDegreesTerm)(results[0], i, degrees);
        missing += degrees[0] != previous;
    }
    for (; missing > 0; missing--) {
        for (int i = 0; i < 2; i++) {
            polynomial *old = results[i];
            results[i] = old ? B(multiplyPolynomials)(old, initial, variables) : NULL;
            B(freePolynomial)(old);
        }
    }
    B(freePolynomial)(initial);
}

static polynomial *copy;

static void copy_first(long index) { copy = B(deepCopyPolynomial)(operands[index]); }

static void compute(long index) {
    polynomial *a = operands[index], *b = operands[index + 1];
    int exponent;
    results[0] = results[1] = multiplier = NULL;
    quotients = calloc((size_t)members, sizeof *quotients);
    if (is("multiply")) {
        results[0] = B(multiplyPolynomials)(a, b, variables);
    } else if (is("divide") || is("quotient")) {
        B(exactDividePolynomials)(a, b, results, variables);
    } else if (is("add_in_place")) {
        results[0] = ADD_IN_PLACE(copy, b, variables);
    } else if (is("remainder")) {
        B(dividePolynomials)(a, b, results, results + 1, variables);
    } else if (is("pseudo_lazy") || is("pseudo_full")) {
        /* BPAS makes its recursive view in place, so it gets copies; they cost little beside the division. */
        B(pesudoDivideAtIdx)
        (0, B(deepCopyPolynomial)(a), B(deepCopyPolynomial)(b), results, results + 1, &exponent, &multiplier, variables,
         is("pseudo_lazy"));
        if (is("pseudo_lazy")) {
            pad(b, exponent);
        }
    } else if (is("normal_form") && problem.variant < 2) {
        B(multiDivisorDivision)(a, operands + 1, quotients, results, members, variables, (int)problem.variant);
    } else if (is("normal_form")) {
        B(recursiveTriangularSetMDD)(B(deepCopyPolynomial)(a), operands + 1, &quotients, results, variables, members);
    } else if (problem.variant == 0) {
        B(naiveMultiDivisorPseudoDivide)(a, operands + 1, quotients, results, &multiplier, variables, 0, members);
    } else {
        B(normalizedTriangularSetPseudoDivide)
        (B(deepCopyPolynomial)(a), operands + 1, &quotients, results, &multiplier, variables, 0, members);
    }
}

static uint64_t value_of(polynomial *p) {
    unsigned long exponents[MAX_VARIABLES];
    degree_t degrees[MAX_VARIABLES];
    uint64_t sum = 0;
    mpq_t value;
    mpq_init(value);
    for (int i = 0; p && i < p->size; i++) {
        B(partialDegreesTerm)(p, i, degrees);
        for (int v = 0; v < variables; v++) {
            exponents[v] = (unsigned long)degrees[v];
        }
#if defined(DOMAIN_Z)
        mpq_set_z(value, p->elems[i].coef);
#else
        mpq_set(value, p->elems[i].coef);
#endif
        sum = (sum + term_value(value, exponents)) % PRIME;
    }
    mpq_clear(value);
    return sum;
}

static void inspect(void) {
    int count = is("remainder") || is("pseudo_lazy") || is("pseudo_full") ? 2 : 1;
    uint64_t scale = is("triangular") ? power(value_of(multiplier), PRIME - 2) : 1;
    for (int i = 0; i < count; i++) {
        add_result(times(value_of(results[i]), scale), results[i] ? results[i]->size : 0);
    }
}

static void release(void) {
    for (int i = 0; quotients && i < members; i++) {
        B(freePolynomial)(quotients[i]);
    }
    free(quotients);
    B(freePolynomial)(results[0]);
    B(freePolynomial)(results[1]);
    B(freePolynomial)(multiplier);
}

int main(int argc, char **argv) {
    open_problem(argc, argv);
    variables = (int)problem.variables;
    members = (int)problem.polynomials - 1;
    if (strcmp(problem.order, "lex") != 0 || problem.threads > 1 || is("power") || is("gcd") || is("resultant")) {
        return UNSUPPORTED;
    }
    operands = calloc((size_t)problem.polynomials, sizeof *operands);
    for (long i = 0; i < problem.polynomials; i++) {
        operands[i] = read_polynomial();
    }
    /* BPAS estimates a product's size in an int. */
    if ((is("multiply") || is("divide")) && (long)operands[0]->size * operands[1]->size > INT32_MAX) {
        return UNSUPPORTED;
    }
    if (is("divide")) {
        polynomial *product = B(multiplyPolynomials)(operands[0], operands[1], variables);
        operands[1] = operands[0];
        operands[0] = product;
    }
    set_up = is("add_in_place") ? copy_first : NULL;
    return report(compute, inspect, release);
}
