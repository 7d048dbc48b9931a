package org.polyheap.benchmarks.workloads;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An ordinary problem that a general method takes minutes for, as a command and as a script for PARI/GP or Singular.
 *
 * @param command polyheap's arguments, in which {@code @A} and {@code @B} stand for the matrices
 * @param script the peer's, which prints a matrix or a list; for PARI/GP the matrices are A and B
 * @param modulus that of the results, or 0
 */
public record Cliff(String name, List<String> command, List<String> matrices, Kind kind, String script, long modulus) {
    /** The names in all problems. */
    public static final List<String> VARIABLES = List.of("a", "b", "c", "d", "e", "w", "x", "y", "z");

    private static final int PRIME = 65521;

    /** How two results are compared. */
    public enum Kind {
        /** PARI/GP's list has the same values in the same order. */
        VALUES,
        /** PARI/GP's list has the same sum. */
        SUM,
        /** PARI/GP's matrix is the same. */
        MATRIX,
        /** Singular's reduced basis has the same members up to constants. */
        BASIS
    }

    public static List<Cliff> all() {
        return Stream.concat(ofMatrices().stream(), ofPolynomials().stream()).toList();
    }

    private static List<Cliff> ofMatrices() {
        String modular = "A *= Mod(1, " + PRIME + "); ";
        String diagonal = matrix(30, 30, (i, j) -> i.equals(j) ? "(x + " + (i + 1) + "*y + z + 1)^2" : "0");
        return List.of(
                inGp("determinant of R(200)", "determinant @A", 0, Kind.VALUES, "print([matdet(A)])", random(200, 200)),
                inGp(
                        "determinant of R(300) modulo 65521",
                        "determinant @A",
                        PRIME,
                        Kind.VALUES,
                        modular + "print([lift(matdet(A))])",
                        random(300, 300)),
                inGp(
                        "characteristic polynomial of R(100) modulo 65521",
                        "determinant @A --characteristic x",
                        PRIME,
                        Kind.VALUES,
                        modular + "print([lift(charpoly(A))])",
                        random(100, 100)),
                inGp(
                        "inverse of R(100)",
                        "linear-solve @A @B",
                        0,
                        Kind.MATRIX,
                        "print(A^-1)",
                        random(100, 100),
                        matrix(100, 100, (i, j) -> i.equals(j) ? "1" : "0")),
                inGp(
                        "solving R(200)",
                        "linear-solve @A @B",
                        0,
                        Kind.MATRIX,
                        "print(matsolve(A, B))",
                        random(200, 200),
                        random(200, 1)),
                inGp(
                        "rref of R(300) modulo 2",
                        "rref @A",
                        2,
                        Kind.MATRIX,
                        "A *= Mod(1, 2); [r, c] = matindexrank(A); R = matsolve(vecextract(A, r, c), vecextract(A, r, [1..#A])); print(lift(matconcat([R; matrix(#A - #r, #A)])))",
                        random(300, 300)),
                inGp(
                        "solving a diagonal matrix of 30 squares",
                        "linear-solve @A @B",
                        0,
                        Kind.MATRIX,
                        "print(matsolve(A, B))",
                        diagonal,
                        matrix(30, 1, (_, _) -> "1")));
    }

    private static List<Cliff> ofPolynomials() {
        return List.of(
                basis("a lex basis with exponents of 10", 0, "", "x-y^10-1", "y-z^10-z", "x^10-z"),
                basis("a lex basis with exponents of 20, modulo 32003", 32003, "", "x-y^20-1", "y-z^20-z", "x^10-z"),
                basis("eliminating from three binomials", 32003, "y", "x^2*z^2+y^3", "z^386-w^2", "z^3*w^3-y^3"),
                basis(
                        "implicitizing a monomial curve",
                        32003,
                        "x",
                        "a-x^1200",
                        "b-x^2231",
                        "c-x^3671",
                        "d-x^6113",
                        "e-x^8551"),
                inGp(
                        "discriminant of four terms of degree 60",
                        "discriminant x^60+a*x^31+b*x^7+c --var x",
                        0,
                        Kind.VALUES,
                        "print([poldisc(x^60+a*x^31+b*x^7+c)])"),
                inGp(
                        "partial fractions with poles of order 100",
                        "apart 1/((x-1)^100*(x+2)^100*(x^2+1)^50) --var x",
                        0,
                        Kind.SUM,
                        "D = (x-1)^100*(x+2)^100*(x^2+1)^50; F = factor(D); L = List(); for(i = 1, #F~, p = F[i,1]; q = p^F[i,2]; r = lift(1/Mod(D/q, q)); forstep(k = F[i,2], 1, -1, listput(L, Str(\"(\", r % p, \")/(\", p, \")^\", k)); r \\= p)); print(\"[\", strjoin(Vec(L), \",\"), \"]\")"));
    }

    private static Cliff inGp(String name, String command, long modulus, Kind kind, String script, String... matrices) {
        return new Cliff(
                name, withRing(Stream.of(command.split(" ", -1)), modulus), List.of(matrices), kind, script, modulus);
    }

    /** Returns the problem of a lex basis, or of eliminating a variable. */
    private static Cliff basis(String name, long modulus, String eliminated, String... generators) {
        boolean lex = eliminated.isEmpty();
        Stream<String> command = Stream.concat(
                lex ? Stream.of("groebner", "--order", "lex") : Stream.of("eliminate", "--var", eliminated),
                Stream.of(generators));
        String script = "ring r = " + modulus + ",(" + String.join(",", VARIABLES) + ")," + (lex ? "lp" : "dp")
                + "; option(redSB); short = 0; ideal i = " + String.join(",", generators) + "; \"[\" + string(std("
                + (lex ? "i" : "eliminate(i, " + eliminated + ")") + ")) + \"]\"; quit;";
        return new Cliff(name, withRing(command, modulus), List.of(), Kind.BASIS, script, modulus);
    }

    private static List<String> withRing(Stream<String> command, long modulus) {
        return Stream.concat(command, modulus == 0 ? Stream.of() : Stream.of("--ring", "mod:" + modulus))
                .toList();
    }

    private static String random(int rows, int columns) {
        Random random = new Random(rows + 1000L * columns);
        return matrix(rows, columns, (_, _) -> String.valueOf(random.nextInt(100)));
    }

    private static String matrix(int rows, int columns, BiFunction<Integer, Integer, String> entry) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToObj(j -> entry.apply(i, j))
                        .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; ", "[", "]"));
    }
}
