package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

/** The chance of reaching a goal in a Markov chain with parameters, by eliminating one state at a time. */
final class MarkovChain implements Program {

    private static final int STATES = 120;
    private static final int GOAL = STATES;

    @Override
    public List<Polynomial<BigInteger>> run() {
        FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("p", "q"));
        List<Map<Integer, RationalFunction<BigInteger>>> edges = new ArrayList<>();
        for (int state = 0; state < STATES; state++) {
            Map<Integer, RationalFunction<BigInteger>> out = new TreeMap<>();
            out.put(state + 1, field.parse("p"));
            out.merge(Math.max(0, state - 1), field.parse("(1 - p)*q"), RationalFunction::add);
            if (state % 3 != 0) {
                out.merge(state / 2, field.parse("(1 - p)*(1 - q)"), RationalFunction::add);
            }
            edges.add(out);
        }
        for (int state = STATES - 1; state > 0; state--) {
            RationalFunction<BigInteger> stay = leaveLoop(field, edges.get(state), state);
            for (Map<Integer, RationalFunction<BigInteger>> source : edges.subList(0, state)) {
                RationalFunction<BigInteger> in = source.remove(state);
                if (in != null) {
                    RationalFunction<BigInteger> through = in.multiply(stay);
                    for (Map.Entry<Integer, RationalFunction<BigInteger>> edge :
                            edges.get(state).entrySet()) {
                        source.merge(edge.getKey(), through.multiply(edge.getValue()), RationalFunction::add);
                    }
                }
            }
        }
        RationalFunction<BigInteger> chance =
                leaveLoop(field, edges.getFirst(), 0).multiply(edges.getFirst().getOrDefault(GOAL, field.zero()));
        return List.of(chance.numerator(), chance.denominator());
    }

    /** Removes a state's loop, and returns the expected number of visits that it gives. */
    private static RationalFunction<BigInteger> leaveLoop(
            FractionField<BigInteger> field, Map<Integer, RationalFunction<BigInteger>> out, int state) {
        RationalFunction<BigInteger> loop = out.remove(state);
        return loop == null ? field.one() : field.one().subtract(loop).inverse();
    }
}
