package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.testing.ChildJvm;

/** GMP takes more stack than the JVM keeps free for it. However little is left, a call gives a result or an exception. */
class NativeStackTest {
    private static final int FRAMES_PER_STEP = 300;

    @ParameterizedTest
    @CsvSource({
        "platform, -XX:+TieredCompilation",
        "virtual, -XX:+TieredCompilation",
        "platform, -XX:-TieredCompilation"
    })
    void noDepthOfTheCallerEndsTheProcess(String kind, String compiler) throws IOException, InterruptedException {
        assertEquals("done", ChildJvm.output(compiler, NativeStackTest.class.getName(), kind));
    }

    public static void main(String[] args) throws InterruptedException {
        List<BooleanSupplier> calls = calls();
        // Classes are initialized and code is compiled here, where there is stack.
        for (int round = 0; round < 2; round++) {
            calls.forEach(call -> assertTrue(call.getAsBoolean()));
        }
        Thread.Builder builder = args[0].equals("virtual")
                ? Thread.ofVirtual()
                : Thread.ofPlatform().stackSize(256 << 10);
        BooleanSupplier deep = substitution(400);
        builder.start(() -> {
                    try {
                        assertTrue(deep.getAsBoolean());
                    } catch (SizeLimitException e) {
                        assertTrue(e.getMessage().contains("stack"));
                    }
                    for (BooleanSupplier call : calls) {
                        assertTrue(descend(call) < 0, "no depth gave a result");
                    }
                    System.out.println("done");
                })
                .join();
    }

    /** Fills the stack, then tries the call at every few frames on the way back. It is negative once one has given a result. */
    private static int descend(BooleanSupplier call) {
        int climbed;
        try {
            climbed = descend(call);
        } catch (StackOverflowError e) {
            return 0;
        }
        if (climbed < 0 || climbed % FRAMES_PER_STEP != FRAMES_PER_STEP - 1) {
            return climbed < 0 ? climbed : climbed + 1;
        }
        try {
            assertTrue(call.getAsBoolean());
            return -1;
        } catch (SizeLimitException | StackOverflowError e) {
            return climbed + 1;
        }
    }

    private static List<BooleanSupplier> calls() {
        PolynomialRing<BigInteger> z = PolynomialRing.overIntegers("x");
        Polynomial<BigInteger> a = z.parse("3^157000 + 2");
        Polynomial<BigInteger> b = z.parse("5^107000 + 2");
        Polynomial<BigInteger> gcd = a.gcd(b);
        Polynomial<BigInteger> product = a.multiply(b);
        String text = a.toString();
        Polynomial<BigFraction> q =
                PolynomialRing.overRationals("x").parse("(3^80000 + 2)*x/(5^54000 + 2) + 1/(7^45000 + 2)");
        Polynomial<BigFraction> square = q.pow(2);
        PolynomialRing<BigInteger> residues = PolynomialRing.modulo(BigInteger.ONE.shiftLeft(250_000), "x");
        Polynomial<BigInteger> unit = residues.convert(a);
        return List.of(
                () -> a.gcd(b).equals(gcd),
                () -> a.multiply(b).equals(product),
                () -> product.divideExact(b).equals(a),
                () -> a.toString().equals(text),
                () -> z.parse(text).equals(a),
                () -> z.parse("3^157000 + 2").equals(a),
                () -> q.multiply(q).equals(square),
                () -> unit.multiply(unit).divideExact(unit).equals(unit),
                substitution(4));
    }

    /** Substitution recurses on the variables, so the library itself can fill the stack. */
    private static BooleanSupplier substitution(int variables) {
        List<String> names =
                IntStream.range(0, variables).mapToObj(i -> "x" + i).toList();
        PolynomialRing<BigFraction> ring = PolynomialRing.overRationals().withVariables(names);
        Polynomial<BigFraction> monomial = ring.parse("(3^157000 + 2)*" + String.join("*", names));
        Polynomial<BigFraction> image = ring.parse("x0/7");
        Map<String, Polynomial<BigFraction>> images =
                names.stream().collect(Collectors.toMap(name -> name, _ -> image));
        Polynomial<BigFraction> expected = ring.parse("(3^157000 + 2)*(x0/7)^" + variables);
        return () -> monomial.substitute(images).equals(expected);
    }
}
