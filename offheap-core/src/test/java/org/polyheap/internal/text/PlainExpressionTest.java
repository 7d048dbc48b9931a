package org.polyheap.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.polyheap.Dialect;
import org.polyheap.LimitException;
import org.polyheap.MemoryBudget;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;

final class PlainExpressionTest {
    private static final List<String> PIECES = List.of(
            "x",
            "y",
            "x1",
            "e",
            "and",
            "ideal",
            "Mod",
            "0",
            "1",
            "2",
            "07",
            "4611686018427387903",
            "999999999999999999",
            "+",
            "-",
            " + ",
            " - ",
            "*",
            "*",
            "^",
            "^2",
            "^0",
            "^70",
            "(",
            ")",
            "(x - y)",
            "(1)",
            " ");

    /** A stream never takes the short way, so it tells what the full grammar makes of a text, with its notes and errors. */
    @Test
    void readsAsTheFullGrammarDoes() throws IOException {
        Random random = new Random(1);
        List<String> names = List.of("x", "y", "x1", "e", "and", "ideal", "Mod");
        List<PolynomialRing<?>> rings = List.of(
                PolynomialRing.overIntegers().withVariables(names),
                PolynomialRing.overRationals().withVariables(names).withOrder(MonomialOrder.GREVLEX),
                PolynomialRing.modulo(4).withVariables(names).withOrder(MonomialOrder.GRLEX));
        int read = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 400) * 100; trial++) {
            String text = random.ints(1 + random.nextInt(7), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            PolynomialRing<?> ring = rings.get(trial % rings.size())
                    .withOptions(Options.defaults().withBudget(MemoryBudget.of(1 << 20)));
            List<String> notes = new ArrayList<>();
            TextSyntax syntax = TextSyntax.of(Dialect.DEFAULT).withNotes(notes::add);
            try (var _ = Scope.open()) {
                Polynomial<?> quick;
                try {
                    quick = ring.parse(text, syntax);
                } catch (PolynomialFormatException | LimitException refused) {
                    continue;
                }
                List<String> quickNotes = List.copyOf(notes);
                notes.clear();
                assertEquals(
                        ring.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), syntax),
                        quick,
                        text);
                assertEquals(notes, quickNotes, text);
                read++;
            }
        }
        assertTrue(read > 1000);
    }
}
