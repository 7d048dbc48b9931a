package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.polyheap.testing.Trial;

/** A product in parts, in ranges, or written as it goes, is the whole product. */
class LargeProductTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x", "y", "z", "t", "u");

    @Property(seed = "1", tries = 250)
    void partsAndRangesAreTheProductsTermsInOrder(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 2, 3, 12}, LargeProductTest::check);
    }

    private static <C extends Number> void check(Trial<C> t) {
        List<Algorithm> algorithms = List.of(Algorithm.AUTO, Algorithm.AUTO, Algorithm.HEAP, Algorithm.HASHED);
        Algorithm algorithm = algorithms.get(t.random.nextInt(algorithms.size()));
        int threads = 1 + t.random.nextInt(3);
        Polynomial<C> a = Trial.using(
                t.any(60), options -> options.withAlgorithm(algorithm).withThreads(threads));
        Polynomial<C> b = t.any(60);
        Polynomial<C> whole = a.multiply(b);
        LargeProduct<C> product = LargeProduct.of(a, b);
        List<Term<C>> terms = new ArrayList<>();
        product.forEachPart(part -> {
            assertEquals(t.ring.fromTerms(part), part);
            part.forEach(terms::add);
        });
        assertEquals(whole.terms().toList(), terms);
        List<Polynomial<C>> ranges = product.ranges(1 + t.random.nextInt(9)).stream()
                .map(LargeProduct::toPolynomial)
                .toList();
        ranges.forEach(range -> assertEquals(t.ring.fromTerms(range), range));
        assertEquals(terms, ranges.stream().flatMap(Polynomial::terms).toList());
        checkWritten(whole, product, TextFormat.values()[t.random.nextInt(TextFormat.values().length)]);

        // A bound need not be a term, nor fit the product's packing.
        long[] least = bound(t, terms);
        long[] limit = t.random.nextInt(4) == 0 ? null : bound(t, terms);
        MonomialOrder order = t.ring.order();
        Polynomial<C> wanted = t.ring.fromTerms(terms.stream()
                .filter(term -> order.compare(term.exponents(), least) >= 0
                        && (limit == null || order.compare(term.exponents(), limit) < 0))
                .toList());
        LargeProduct<C> range = product.between(least, limit);
        assertEquals(wanted, whole.between(least, limit));
        assertEquals(wanted, range.toPolynomial());
        assertArrayEquals(least, range.least());
        assertEquals(
                wanted,
                t.ring.sum(
                        range.ranges(3).stream().map(LargeProduct::toPolynomial).toList()));
        checkWritten(wanted, range, TextFormat.PLAIN);
    }

    private static <C extends Number> long[] bound(Trial<C> t, List<Term<C>> terms) {
        long[] exponents = terms.isEmpty() || t.random.nextInt(8) == 0
                ? new long[t.variables()]
                : terms.get(t.random.nextInt(terms.size())).exponents();
        if (exponents.length > 0 && t.random.nextBoolean()) {
            exponents[t.random.nextInt(exponents.length)] = 1L << t.random.nextInt(45);
        }
        return exponents;
    }

    private static <C extends Number> void checkWritten(
            Polynomial<C> whole, LargeProduct<C> product, TextFormat format) {
        try {
            StringBuilder text = new StringBuilder();
            assertEquals(whole.termCount(), product.write(text, format));
            assertTrue(whole.toString(format).contentEquals(text), format::name);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            assertEquals(whole.termCount(), product.writeBinary(bytes));
            assertEquals(whole, whole.ring().read(new ByteArrayInputStream(bytes.toByteArray()), Dialect.DEFAULT));
            Accumulator<C> sum = whole.ring().accumulator();
            whole.ring().readInParts(new ByteArrayInputStream(bytes.toByteArray()), sum::add);
            assertEquals(whole, sum.toPolynomial());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aProductAboveTheBudgetIsPassedWrittenAndReadInParts() throws IOException {
        for (int threads = 1; threads <= 3; threads += 2) {
            Options tight = RING.options().withMemoryLimit(8 << 20).withThreads(threads);
            PolynomialRing<BigInteger> ring = RING.withOptions(tight);
            try (var _ = Scope.open()) {
                Polynomial<BigInteger> a = ring.parse("(1 + x + y^2 + z^3 + t^5 + u^7)^7");
                Polynomial<BigInteger> b = ring.parse("(1 - u + t^2 + z^3 - y^5 + x^7)^7");
                assertThrows(MemoryLimitException.class, () -> a.multiply(b));
                Polynomial<BigInteger> whole = RING.convert(a).multiply(b);
                LargeProduct<BigInteger> product = LargeProduct.of(a, b);
                checkWritten(whole, product, threads == 1 ? TextFormat.PLAIN : TextFormat.GP);

                Thread caller = Thread.currentThread();
                List<Polynomial<BigInteger>> copies = new ArrayList<>();
                product.forEachPart(part -> {
                    assertSame(caller, Thread.currentThread());
                    assertFalse(part.isZero());
                    copies.add(RING.convert(part));
                });
                assertEquals(whole, RING.sum(copies));
                copies.clear();
                product.ranges(3).forEach(range -> range.forEachPart(part -> copies.add(RING.convert(part))));
                assertEquals(whole, RING.sum(copies));

                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                whole.writeBinary(bytes);
                copies.clear();
                ring.readInParts(new ByteArrayInputStream(bytes.toByteArray()), part -> copies.add(RING.convert(part)));
                assertEquals(whole, RING.sum(copies));
                assertThrows(
                        PolynomialFormatException.class,
                        () -> ring.readInParts(
                                new ByteArrayInputStream(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 1)),
                                _ -> {}));
            }
            assertEquals(0, tight.budget().current());
        }
    }

    @Test
    void rangesShareTheProductsEvenly() {
        Trial.in(RING, ring -> {
            LargeProduct<BigInteger> product =
                    LargeProduct.of(ring.parse("(1 + x + y)^30"), ring.parse("(1 + z + t)^30"));
            for (LargeProduct<BigInteger> range : product.ranges(8)) {
                assertEquals(496 * 496 / 8.0, (double) range.toPolynomial().termCount(), 496 * 496 / 32.0);
            }
            assertThrows(IllegalArgumentException.class, () -> product.ranges(0));
        });
    }

    @Test
    void aFailingConsumerOrStreamLeavesNothingHeld() {
        Trial.in(RING.withOptions(RING.options().withThreads(3)), ring -> {
            Polynomial<BigInteger> a = ring.parse("(1 + x + y)^30");
            LargeProduct<BigInteger> product = LargeProduct.of(a, ring.parse("(1 + z + t)^30"));
            List<Polynomial<BigInteger>> seen = new ArrayList<>();
            assertThrows(
                    ArithmeticException.class,
                    () -> product.forEachPart(part -> {
                        seen.add(part);
                        throw new ArithmeticException();
                    }));
            assertTrue(seen.getFirst().isClosed());
            assertThrows(
                    IOException.class,
                    () -> product.writeBinary(new OutputStream() {
                        private int room = 100_000;

                        @Override
                        public void write(int b) throws IOException {
                            if (room-- == 0) {
                                throw new IOException("full");
                            }
                        }
                    }));
            a.close();
            assertThrows(IllegalStateException.class, () -> product.forEachPart(_ -> {}));
        });
    }
}
