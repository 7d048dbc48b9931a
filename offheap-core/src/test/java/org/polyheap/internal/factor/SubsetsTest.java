package org.polyheap.internal.factor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Reader;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.MonomialOrder;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.TextReader;
import org.polyheap.internal.text.Variables;
import org.polyheap.internal.work.Settings;
import org.polyheap.internal.work.Work;

/** The last resort is reached only after many unlucky points, so it is called directly. */
class SubsetsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 3, x*(x*y + 2)*(x^2 - y)",
        "0, 1, x^2 - y^3 + x*y",
        "0, 3, (x + y)^2*(x - y + 1)",
        "2, 3, (x + y + 1)^2*(x^2 + x*y + y^2)",
        "7, 3, x^3 - y^3"
    })
    void itFindsEveryFactor(long modulus, int count, String text) {
        GmpLoader.load();
        Budget budget = new Budget(1L << 30);
        try (Work work =
                new Work(new Settings(budget, 1, Algorithm.AUTO, Long.MAX_VALUE, null, null, Long.MAX_VALUE), "test")) {
            Algebra algebra = new Algebra(
                    work,
                    Space.of(
                            modulus == 0 ? Integers.DOMAIN : new WordResidues(modulus, true),
                            false,
                            MonomialOrder.LEX,
                            2));
            Terms a = TextReader.readOne(
                    algebra,
                    new Variables(List.of("x", "y")),
                    Reader.of(text),
                    new Reading(Dialect.DEFAULT, false, false, null));
            List<Terms> factors = Subsets.factors(algebra, a);
            assertEquals(count, factors.size());
            assertTrue(algebra.equal(a, Classes.product(algebra, factors)));
        }
        assertEquals(0, budget.current());
    }
}
