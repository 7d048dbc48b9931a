package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.benchmarks.timing.Fingerprint;

/**
 * Runs one program in this JVM, as its C twin runs in its own process. The arguments are its name, and for how many seconds to
 * run it again. It prints the seconds of the first run, which loads the library, those of the best, and the results' digest.
 */
public final class ProgramRun {
    private ProgramRun() {}

    public static void main(String[] args) {
        Program program = Program.named(args[0]);
        double first;
        String digest;
        long start = System.nanoTime();
        try (var _ = Scope.open()) {
            List<Polynomial<BigInteger>> results = program.run();
            first = (System.nanoTime() - start) / 1e9;
            digest = digest(results);
        }
        double best = first;
        for (double spent = 0; spent < Double.parseDouble(args[1]); ) {
            start = System.nanoTime();
            try (var _ = Scope.open()) {
                program.run();
                best = Math.min(best, (System.nanoTime() - start) / 1e9);
            }
            spent += (System.nanoTime() - start) / 1e9;
        }
        System.out.println(first + " " + best + " " + digest);
    }

    /** Returns the number of terms, and the sum of the squares of the values at the fingerprint's point. */
    private static String digest(List<Polynomial<BigInteger>> results) {
        long terms = 0;
        BigInteger sum = BigInteger.ZERO;
        for (Polynomial<BigInteger> result : results) {
            terms += result.termCount();
            sum = sum.add(Fingerprint.ofFactor(Fingerprint.valueOf(result), 1));
        }
        return terms + " " + sum.mod(Fingerprint.PRIME);
    }
}
