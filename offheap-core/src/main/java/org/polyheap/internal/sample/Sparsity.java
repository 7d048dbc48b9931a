package org.polyheap.internal.sample;

import java.math.BigInteger;
import java.util.Arrays;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.multiply.Multiplication;
import org.polyheap.internal.work.Work;

/** Measures of how sparse a polynomial or a product is. */
public final class Sparsity {
    private Sparsity() {}

    /** Returns one more than the largest gap between exponent vectors, read in the radix of the largest degree plus one. */
    public static BigInteger of(Work work, Terms source) {
        Terms lex = Remapping.inOrder(work, source, MonomialOrder.LEX);
        BigInteger radix =
                BigInteger.valueOf(Arrays.stream(lex.bounds(work)).max().orElse(0) + 1);
        BigInteger largest = BigInteger.ZERO;
        for (int i = 1; i < lex.count(); i++) {
            BigInteger gap = BigInteger.ZERO;
            for (int v = 0; v < lex.packing.fields(); v++) {
                gap = gap.multiply(radix)
                        .add(BigInteger.valueOf(
                                lex.packing.field(lex.monomial(i - 1), v) - lex.packing.field(lex.monomial(i), v)));
                work.tick(8L + v);
            }
            largest = largest.max(gap);
        }
        return largest.add(BigInteger.ONE);
    }

    /** Returns the products of terms for each distinct monomial among them, or 0 if there are none. */
    public static double workPerTerm(Work work, Terms a, Terms b) {
        if (a.isZero() || b.isZero()) {
            return 0;
        }
        // Sums of ones cannot cancel, and doubles take the least room.
        Terms x = Scaling.map(work, a, Doubles.DOMAIN, (_, out) -> Doubles.write(1, out));
        Terms y = Scaling.map(work, b, Doubles.DOMAIN, (_, out) -> Doubles.write(1, out));
        return (double) a.count()
                * b.count()
                / Multiplication.multiply(work, x, y).count();
    }
}
