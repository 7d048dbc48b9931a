package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Polynomial;

/** One whole program. It runs in a scope, which closes what it leaves open. */
public interface Program {
    /** The programs' names, which are also those of their twins. */
    List<String> NAMES = List.of(
            "projection",
            "markov",
            "lie",
            "bell",
            "transfer",
            "requests",
            "text",
            "factors",
            "fractions",
            "bareiss",
            "jacobi",
            "newton",
            "torsion");

    /** Returns the results, whose order and signs do not matter. */
    List<Polynomial<BigInteger>> run();

    static Program named(String name) {
        return switch (name) {
            case "projection" -> new Projection();
            case "markov" -> new MarkovChain();
            case "lie" -> new LieSeries();
            case "bell" -> new BellPolynomials();
            case "transfer" -> new TransferMatrix();
            case "requests" -> new Requests();
            case "text" -> new TextRoundTrip();
            case "factors" -> new TinyFactors();
            case "fractions" -> new FractionSums();
            case "bareiss" -> new BareissByHand();
            case "jacobi" -> new JacobiPolynomials();
            case "newton" -> new PowerSums();
            case "torsion" -> new DivisionPolynomials();
            default -> throw new IllegalArgumentException("no program is named " + name);
        };
    }
}
