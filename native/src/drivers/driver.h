/*
 * What the peers' timing drivers share. Usage: driver PROBLEM_FILE THREADS SECONDS VARIANT
 *
 * A problem file is whitespace-separated: operation, domain (Z, Q, mod or big), modulus, order, variables, parameter
 * and the number of polynomials; then for each its number of terms, and each term's coefficient and exponents,
 * descending. A driver prints one line: seconds, terms, fingerprint, bytes that the results hold, and peak resident
 * bytes. It exits with UNSUPPORTED for a problem that its library cannot do. Fingerprint.java defines the fingerprint.
 */
#ifndef POLYHEAP_DRIVER_H
#define POLYHEAP_DRIVER_H

#include <stdio.h> /* gmp.h declares its readers only after this. */

#include <gmp.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define UNSUPPORTED 64
#define PRIME ((UINT64_C(1) << 61) - 1)
#define MAX_VARIABLES 128
#define MAX_SAMPLES 1001

/* A call shorter than this is timed in batches, with the freeing of its results. */
#define SHORT_SECONDS 1e-4

/* A first call longer than this is its own measurement; nothing is left to warm up. */
#define LONG_SECONDS 2.0

static struct {
    FILE *file;
    char operation[32], domain[8], order[16];
    mpz_t modulus;
    long variables, parameter, polynomials, threads, variant;
    double seconds;
} problem;

/* What a driver does before each call, outside its time, or NULL. */
static void (*set_up)(long);

static long result_terms;
static uint64_t result_fingerprint;

static void require(int condition, const char *otherwise) {
    if (!condition) {
        fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

static int is(const char *operation) { return strcmp(problem.operation, operation) == 0; }

static void open_problem(int argc, char **argv) {
    require(argc == 5, "usage: driver PROBLEM_FILE THREADS SECONDS VARIANT");
    problem.file = fopen(argv[1], "r");
    mpz_init(problem.modulus);
    problem.threads = atol(argv[2]);
    problem.seconds = atof(argv[3]);
    problem.variant = atol(argv[4]);
    require(problem.file && gmp_fscanf(problem.file, "%31s %7s %Zd %15s %ld %ld %ld", problem.operation, problem.domain,
                                       problem.modulus, problem.order, &problem.variables, &problem.parameter,
                                       &problem.polynomials) == 7,
            "the problem file has no header");
    require(problem.variables <= MAX_VARIABLES, "too many variables");
}

static long read_number(void) {
    long number;
    require(fscanf(problem.file, "%ld", &number) == 1, "the problem file ends early");
    return number;
}

static void read_term(mpq_t coefficient, unsigned long *exponents) {
    require(mpq_inp_str(coefficient, problem.file, 10) > 0, "the problem file ends early");
    for (long v = 0; v < problem.variables; v++) {
        exponents[v] = (unsigned long)read_number();
    }
}

static uint64_t times(uint64_t x, uint64_t y) { return (uint64_t)((unsigned __int128)x * y % PRIME); }

static uint64_t power(uint64_t base, uint64_t exponent) {
    uint64_t result = 1;
    for (; exponent; exponent >>= 1, base = times(base, base)) {
        result = exponent & 1 ? times(result, base) : result;
    }
    return result;
}

/* Returns one term's value at the fingerprint's point. */
static uint64_t term_value(const mpq_t coefficient, const unsigned long *exponents) {
    uint64_t value = mpz_fdiv_ui(mpq_numref(coefficient), PRIME);
    if (mpz_cmp_ui(mpq_denref(coefficient), 1) != 0) {
        value = times(value, power(mpz_fdiv_ui(mpq_denref(coefficient), PRIME), PRIME - 2));
    }
    for (long v = 0; v < problem.variables; v++) {
        value = times(value, power(1000003 + 1009 * (uint64_t)v, exponents[v]));
    }
    return value;
}

static void add_result(uint64_t value, long terms) {
    result_fingerprint = (times(result_fingerprint, 31) + value) % PRIME;
    result_terms += terms;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int ascending(const void *x, const void *y) {
    return (*(const double *)x > *(const double *)y) - (*(const double *)x < *(const double *)y);
}

static double median(double *values, long count) {
    qsort(values, (size_t)count, sizeof *values, ascending);
    return (values[count / 2] + values[(count - 1) / 2]) / 2;
}

static long allocated(void) {
    struct mallinfo2 info = mallinfo2();
    return (long)(info.uordblks + info.hblkhd);
}

static long peak_resident(void) {
    char line[256];
    long kilobytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %ld", &kilobytes) != 1) {
    }
    return 1024 * kilobytes;
}

/* Returns the median seconds of one case. */
static double time_case(long index, double budget, void (*compute)(long), void (*inspect)(void), void (*release)(void),
                        long *bytes) {
    static double samples[MAX_SAMPLES];
    if (set_up) {
        set_up(index);
    }
    long before = allocated();
    double start = now();
    compute(index);
    double first = now() - start;
    *bytes += allocated() - before;
    inspect();
    release();
    if (first > LONG_SECONDS || budget == 0) {
        return first;
    }
    long count = 0, batch = first < SHORT_SECONDS && !set_up ? 100 : 1;
    for (double end = now() + budget; count < MAX_SAMPLES && (count < 3 || now() < end);) {
        if (set_up) {
            set_up(index);
        }
        start = now();
        for (long i = 0; batch > 1 && i < batch; i++) {
            compute(index);
            release();
        }
        if (batch == 1) {
            compute(index);
        }
        samples[count++] = (now() - start) / (double)batch;
        if (batch == 1) {
            release();
        }
    }
    return median(samples, count);
}

/* Times each case and prints the median over them. A gcd problem has a case for each pair; others have one. */
static int report(void (*compute)(long), void (*inspect)(void), void (*release)(void)) {
    long cases = is("gcd") ? problem.polynomials / 2 : 1, bytes = 0;
    double *seconds = calloc((size_t)cases, sizeof *seconds);
    for (long i = 0; i < cases; i++) {
        seconds[i] = time_case(i, problem.seconds / (double)cases, compute, inspect, release, &bytes);
    }
    printf("%.9g %ld %llu %ld %ld\n", median(seconds, cases), result_terms, (unsigned long long)result_fingerprint,
           bytes, peak_resident());
    return 0;
}

#endif
