/*
 * The twins of the whole programs, on FLINT 3. Usage: flint-programs NAME SECONDS
 *
 * It runs one, and then again for that many seconds, and prints what ProgramRun.java prints.
 */
#include "programs/elimination.h"
#include "programs/rational.h"
#include "programs/recurrences.h"
#include "programs/requests.h"

static const struct {
    const char *name;
    void (*run)(void);
} programs[] = {{"projection", projection}, {"markov", markov},     {"lie", lie},       {"bell", bell},
                {"transfer", transfer},     {"requests", requests}, {"text", text},     {"factors", factors},
                {"fractions", fractions},   {"bareiss", bareiss},   {"jacobi", jacobi}, {"newton", newton},
                {"torsion", torsion}};

/* Returns the seconds of one run, up to its last result. */
static double time_run(void (*run)(void)) {
    random_state = 1;
    result_terms = 0;
    result_fingerprint = 0;
    digest_seconds = 0;
    double start = now();
    run();
    fmpz_mpoly_ctx_clear(ring);
    return last_result - start - digest_seconds;
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: flint-programs NAME SECONDS");
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        if (strcmp(programs[i].name, argv[1]) == 0) {
            double first = time_run(programs[i].run), best = first;
            for (double end = now() + atof(argv[2]); now() < end;) {
                double seconds = time_run(programs[i].run);
                best = seconds < best ? seconds : best;
            }
            printf("%.9g %.9g %ld %llu\n", first, best, result_terms, (unsigned long long)result_fingerprint);
            return 0;
        }
    }
    return UNSUPPORTED;
}
