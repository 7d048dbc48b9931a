package org.polyheap.internal.groebner;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.work.Work;

/**
 * The operations on ideals of a ring over Q or modulo a prime, each given by its generators.
 *
 * @param certified whether every basis must be proved
 */
public record Ideals(Algebra algebra, boolean certified) {
    /** Returns the reduced, monic basis in the algebra's order, ascending. */
    public List<Terms> basis(List<Terms> generators) {
        Groebner engine = engine();
        List<Terms> entered = enter(generators, identity());
        return finish(engine, entered, engine.basis(entered, ordering()));
    }

    /** As {@link #basis}, given the basis in grevlex. */
    public List<Terms> convert(List<Terms> grevlex) {
        Groebner engine = engine();
        List<Terms> entered = enter(grevlex, identity());
        return finish(engine, entered, engine.convert(entered, ordering()));
    }

    private List<Terms> finish(Groebner engine, List<Terms> generators, List<Terms> found) {
        List<Terms> basis = found.stream()
                .map(member -> Remapping.inOrder(work(), member, algebra.space().order()))
                .toList();
        if (certified && algebra.space().rational() && !Certificate.holds(engine, generators, algebra, basis)) {
            // The primes depend on the generators, so one more of those brings others.
            return basis(Stream.concat(generators.stream(), Stream.of(generators.getFirst()))
                    .map(each -> Remapping.inOrder(work(), each, algebra.space().order()))
                    .toList());
        }
        return basis.stream().map(member -> Gcd.normalize(algebra, member)).toList();
    }

    /** Returns generators of the members that are free of some variables. */
    public List<Terms> eliminate(List<Terms> generators, int[] gone) {
        int variables = algebra.space().variables();
        int[] order = IntStream.concat(Arrays.stream(gone), IntStream.range(0, variables))
                .distinct()
                .toArray();
        int count = (int) Arrays.stream(gone).distinct().count();
        // A proof divides in one of the ring's own orders, and lex eliminates as the block order does.
        List<Terms> basis = certified && algebra.space().rational()
                ? new Ideals(algebra.in(MonomialOrder.LEX), true)
                        .basis(generators.stream()
                                .map(each -> whole(each, MonomialOrder.LEX, order))
                                .toList())
                : engine().basis(
                                enter(generators, order),
                                new Ordering(variables, MonomialOrder.GREVLEX, count == variables ? 0 : count, false));
        return basis.stream()
                .filter(member -> Arrays.stream(Degrees.highest(work(), member))
                        .limit(count)
                        .allMatch(degree -> degree == 0))
                .map(member -> whole(member, algebra.space().order(), Remapping.inverse(order)))
                .toList();
    }

    public List<Terms> product(List<Terms> first, List<Terms> second) {
        return first.stream()
                .flatMap(a -> second.stream().map(b -> algebra.multiply(a, b)))
                .toList();
    }

    /** Eliminates t from t times one ideal and 1 - t times the other. */
    public List<Terms> intersection(List<Terms> first, List<Terms> second) {
        Algebra wide = wide();
        Terms t = wide.power(0, 1);
        Terms rest = wide.subtract(wide.one(), t);
        return withoutFirst(Stream.concat(
                        first.stream().map(a -> wide.multiply(t, widened(a))),
                        second.stream().map(b -> wide.multiply(rest, widened(b))))
                .toList());
    }

    /** The quotient by one polynomial is the intersection with its multiples, divided by it. */
    public List<Terms> quotient(List<Terms> generators, List<Terms> divisors) {
        return intersectionOver(
                divisors,
                divisor -> intersection(generators, List.of(divisor)).stream()
                        .map(member -> new RingDivision(algebra).exact(member, divisor))
                        .toList());
    }

    /** The saturation by one polynomial g eliminates t after 1 - t * g is added. */
    public List<Terms> saturation(List<Terms> generators, List<Terms> divisors) {
        Algebra wide = wide();
        return intersectionOver(
                divisors,
                divisor -> withoutFirst(Stream.concat(
                                generators.stream().map(this::widened),
                                Stream.of(wide.subtract(wide.one(), wide.multiply(wide.power(0, 1), widened(divisor)))))
                        .toList()));
    }

    private List<Terms> intersectionOver(List<Terms> divisors, Function<Terms, List<Terms>> part) {
        return divisors.stream()
                .filter(divisor -> !divisor.isZero())
                .map(part)
                .reduce(this::intersection)
                .orElseGet(() -> List.of(algebra.one()));
    }

    private Algebra wide() {
        Space space = algebra.space();
        return new Algebra(
                work(), Space.of(space.domain(), space.rational(), MonomialOrder.GREVLEX, space.variables() + 1));
    }

    private Terms widened(Terms a) {
        return whole(
                a,
                MonomialOrder.GREVLEX,
                IntStream.range(-1, algebra.space().variables()).toArray());
    }

    private List<Terms> withoutFirst(List<Terms> generators) {
        int[] back = IntStream.rangeClosed(1, algebra.space().variables()).toArray();
        return new Ideals(wide(), certified)
                .eliminate(generators, new int[] {0}).stream()
                        .map(member -> whole(member, algebra.space().order(), back))
                        .toList();
    }

    private List<Terms> enter(List<Terms> generators, int[] order) {
        return generators.stream()
                .filter(each -> !each.isZero())
                .map(each -> whole(each, MonomialOrder.GREVLEX, order))
                .toList();
    }

    /** Returns a multiple with no denominator, in an order and with its variables moved. */
    private Terms whole(Terms a, MonomialOrder order, int[] sources) {
        return Remapping.variables(work(), Rationals.common(work(), a).numerator(work()), order, sources);
    }

    private Groebner engine() {
        return new Groebner(work(), algebra.space().domain(), algebra.space().variables(), certified, null);
    }

    private Ordering ordering() {
        return Ordering.of(algebra.space().variables(), algebra.space().order());
    }

    private int[] identity() {
        return IntStream.range(0, algebra.space().variables()).toArray();
    }

    private Work work() {
        return algebra.work();
    }
}
