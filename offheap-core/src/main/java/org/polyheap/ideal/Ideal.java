package org.polyheap.ideal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Composite;
import org.polyheap.MemoryLimitException;
import org.polyheap.MonomialOrder;
import org.polyheap.NativeValue;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.api.Bundle;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.api.Running;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.groebner.Ideals;
import org.polyheap.internal.groebner.Staircase;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.recursive.NormalForm;
import org.polyheap.internal.text.TextWriter;
import org.polyheap.internal.work.Work;

/**
 * An immutable ideal of a ring over Q or modulo a prime. It keeps copies of its generators, and each Groebner basis that it has
 * needed. It is safe to share between threads. Every method that returns a value returns a new one, which the caller closes.
 *
 * <p>A basis is very likely right, and after {@link #certified} it is proved. Random choices are seeded, so the same
 * question always gets the same answer.
 *
 * @param <C> the type of the coefficients
 */
public final class Ideal<C extends Number> implements Composite {
    private final PolynomialRing<C> ring;
    private final Running.Held<C> held;
    private final boolean certified;

    /** Whether it was made from no generator and no ring, and so is the zero ideal of whichever ring it meets. */
    private final boolean anywhere;

    private final Map<MonomialOrder, List<Terms>> bases = new ConcurrentHashMap<>();

    private Ideal(
            Running<C> call, PolynomialRing<C> ring, List<Terms> generators, boolean certified, boolean anywhere) {
        this.ring = ring;
        this.held = call.hold(generators, generators.size());
        this.certified = certified;
        this.anywhere = anywhere;
    }

    /**
     * {@return the ideal that some polynomials generate} With none it is the zero ideal, of whichever ring it is used with.
     *
     * @param <C> the type of the coefficients
     * @param generators of one ring; any may be zero or repeated
     * @throws UnsupportedOperationException over Z, doubles or a composite modulus
     */
    @SuppressWarnings("unchecked")
    public static <C extends Number> Ideal<C> of(Collection<Polynomial<C>> generators) {
        // With no generator, no coefficient of this ring ever reaches the caller.
        return generators.isEmpty()
                ? of((PolynomialRing<C>) PolynomialRing.overRationals(), generators, true)
                : of(generators.iterator().next().ring(), generators, false);
    }

    /**
     * {@return the ideal of a ring that some polynomials generate}
     *
     * @param <C> the type of the coefficients
     * @param ring the ring, whose options operations run under
     * @param generators any number
     * @throws UnsupportedOperationException over Z, doubles or a composite modulus
     */
    public static <C extends Number> Ideal<C> of(PolynomialRing<C> ring, Collection<Polynomial<C>> generators) {
        return of(ring, generators, false);
    }

    private static <C extends Number> Ideal<C> of(
            PolynomialRing<C> ring, Collection<Polynomial<C>> generators, boolean anywhere) {
        return Calls.run(ring, "of", call -> {
            if (call.algebra().space().isIntegers()) {
                throw new UnsupportedOperationException(
                        "Groebner bases need a field, not Z; work over Q or modulo a prime");
            }
            Gcd.requireUniqueFactors(call.algebra(), "Groebner bases");
            return new Ideal<>(call, ring, generators.stream().map(call::read).toList(), false, anywhere);
        });
    }

    /** {@return the ring} */
    public PolynomialRing<C> ring() {
        return ring;
    }

    /** {@return the generators} */
    public List<Polynomial<C>> generators() {
        return Calls.run(
                ring,
                "generators",
                call -> read(call).stream().map(call::result).toList());
    }

    /** {@return the same ideal, whose bases and whose results' bases are proved} Over Q that can take far longer. */
    public Ideal<C> certified() {
        return Calls.run(ring, "certified", call -> new Ideal<>(call, ring, read(call), true, anywhere));
    }

    /** {@return the reduced, monic Groebner basis in the ring's order, ascending} That of the zero ideal is empty. */
    public List<Polynomial<C>> groebnerBasis() {
        return Calls.run(
                ring,
                "groebnerBasis",
                call -> basis(call, ring.order()).stream().map(call::result).toList());
    }

    /**
     * {@return the remainder by the {@linkplain #groebnerBasis basis}, which is the same for polynomials that differ by a member}
     *
     * @param polynomial one of the ring
     */
    public Polynomial<C> normalForm(Polynomial<C> polynomial) {
        return Calls.run(
                ringBeside(polynomial.ring()),
                "normalForm",
                call -> call.result(
                        NormalForm.reduce(call.algebra(), call.read(polynomial), basis(call, ring.order()), false)
                                .remainder()));
    }

    /**
     * {@return whether a polynomial is a member}
     *
     * @param polynomial one of the ring
     */
    public boolean contains(Polynomial<C> polynomial) {
        return Calls.run(
                ringBeside(polynomial.ring()), "contains", call -> holds(call, List.of(call.read(polynomial))));
    }

    /**
     * {@return whether another ideal lies in this one}
     *
     * @param other one of the ring
     */
    public boolean contains(Ideal<C> other) {
        return Calls.run(ringBeside(other.ring), "contains", call -> holds(call, other.read(call)));
    }

    /**
     * {@return the sum}
     *
     * @param other the other ideal
     */
    public Ideal<C> add(Ideal<C> other) {
        return combine(
                "add",
                other,
                (_, first, second) ->
                        Stream.concat(first.stream(), second.stream()).toList());
    }

    /**
     * {@return the product}
     *
     * @param other the other ideal
     */
    public Ideal<C> multiply(Ideal<C> other) {
        return combine("multiply", other, Ideals::product);
    }

    /**
     * {@return the intersection}
     *
     * @param other the other ideal
     */
    public Ideal<C> intersect(Ideal<C> other) {
        return combine("intersect", other, Ideals::intersection);
    }

    /**
     * {@return the polynomials that multiply another ideal into this one}
     *
     * @param other the other ideal
     */
    public Ideal<C> quotient(Ideal<C> other) {
        return combine("quotient", other, Ideals::quotient);
    }

    /**
     * {@return the polynomials that multiply some power of another ideal into this one}
     *
     * @param other the other ideal
     */
    public Ideal<C> saturate(Ideal<C> other) {
        return combine("saturate", other, Ideals::saturation);
    }

    /**
     * {@return the ideal, in the same ring, of the members that are free of some variables}
     *
     * @param variables their names
     */
    public Ideal<C> eliminate(Collection<String> variables) {
        return Calls.run(ring, "eliminate", call -> {
            int[] gone = anywhere
                    ? new int[0]
                    : variables.stream().mapToInt(call::variable).toArray();
            return new Ideal<>(
                    call, ring, new Ideals(call.algebra(), certified).eliminate(read(call), gone), certified, anywhere);
        });
    }

    /** {@return the dimension of the set of solutions, over the algebraic closure; -1 if there is none} */
    public int dimension() {
        return Calls.run(ring, "dimension", call -> staircase(call).dimension());
    }

    /** {@return the number of solutions over the algebraic closure, with their multiplicities; empty if it is infinite} */
    public Optional<BigInteger> solutionCount() {
        return Calls.run(
                ring,
                "solutionCount",
                call -> Optional.of(staircase(call)).filter(Staircase::isFinite).map(Staircase::size));
    }

    @Override
    public List<NativeValue> parts() {
        return List.of(held.handle());
    }

    /** Frees the generators and the bases. Closing again does nothing. */
    @Override
    public void close() {
        held.handle().close();
    }

    /** {@return whether the other has the same members in an equal ring} It needs both bases, and so runs under the limits. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ideal<?> that
                && ring.equals(that.ring)
                && Calls.run(ring, "equals", call -> {
                    MonomialOrder order = handiest() == that.handiest() ? handiest() : MonomialOrder.GREVLEX;
                    List<Terms> own = basis(call, order);
                    List<Terms> others = that.basis(call, order);
                    return own.size() == others.size()
                            && IntStream.range(0, own.size())
                                    .allMatch(i -> call.algebra().equal(own.get(i), others.get(i)));
                });
    }

    /** {@return a hash code, which needs the basis} */
    @Override
    public int hashCode() {
        return Calls.run(
                ring,
                "hashCode",
                call -> basis(call, MonomialOrder.GREVLEX).stream()
                        .map(member -> member.count() + Arrays.hashCode(member.fields(0)))
                        .toList()
                        .hashCode());
    }

    /** {@return the generators as a list, which {@link PolynomialRing#readAll} reads} */
    @Override
    public String toString() {
        return Calls.query(
                ring,
                "toString",
                call -> read(call).stream()
                        .map(each ->
                                TextWriter.toString(call.algebra().work(), each, ring.variables(), TextFormat.PLAIN))
                        .collect(Collectors.joining(", ", "[", "]")));
    }

    private List<Terms> read(Running<?> call) {
        if (held.handle().isClosed()) {
            throw new IllegalStateException("this Ideal is closed");
        }
        if (!anywhere) {
            call.read(held.handle());
        }
        return held.arrays();
    }

    /** Returns the basis in an order, whose polynomials are in that order. Threads that need it at once may each find it. */
    private List<Terms> basis(Running<?> call, MonomialOrder order) {
        List<Terms> generators = read(call);
        List<Terms> known = generators.isEmpty() ? generators : bases.get(order);
        if (known != null) {
            return known;
        }
        Ideals ideals = new Ideals(call.algebra().in(order), certified);
        List<Terms> grevlex = bases.get(MonomialOrder.GREVLEX);
        return remember(call, order, grevlex != null ? ideals.convert(grevlex) : ideals.basis(generators));
    }

    /**
     * Keeps a basis if the call succeeds, and no other has kept one first. It is charged to the budget that this ideal was made
     * under, since it outlives the request that asked for it; if that has no room, it is not kept.
     */
    private List<Terms> remember(Running<?> call, MonomialOrder order, List<Terms> basis) {
        Work work = call.algebra().work();
        Budget own = held.bundle().budget();
        Bundle copy = work.own(new Bundle(own, basis.size()));
        List<Terms> kept;
        if (own.equals(work.budget())) {
            kept = copy.take(work, basis);
        } else {
            try (var _ = work.frame()) {
                kept = work.charging(
                        own,
                        () -> copy.take(
                                work,
                                basis.stream()
                                        .map(member ->
                                                Repacking.copy(work, member).over(work, member.denominator()))
                                        .toList()));
            } catch (MemoryLimitException e) {
                copy.close();
                return basis;
            }
        }
        call.offerOnSuccess(copy, () -> adopt(order, copy, kept));
        return kept;
    }

    private boolean adopt(MonomialOrder order, Bundle bundle, List<Terms> basis) {
        synchronized (bases) {
            boolean first = !bases.containsKey(order);
            if (first) {
                held.bundle().adopt(bundle);
                bases.put(order, basis);
            }
            return first;
        }
    }

    private boolean holds(Running<C> call, List<Terms> polynomials) {
        MonomialOrder order = handiest();
        Algebra algebra = call.algebra().in(order);
        List<Terms> basis = basis(call, order);
        return polynomials.stream()
                .allMatch(
                        each -> NormalForm.reduce(algebra, Remapping.inOrder(algebra.work(), each, order), basis, false)
                                .remainder()
                                .isZero());
    }

    /** Returns the order for a question that any basis answers: grevlex, unless only the ring's is known. */
    private MonomialOrder handiest() {
        return bases.containsKey(ring.order()) && !bases.containsKey(MonomialOrder.GREVLEX)
                ? ring.order()
                : MonomialOrder.GREVLEX;
    }

    private Staircase staircase(Running<C> call) {
        return Staircase.of(call.algebra(), basis(call, handiest()));
    }

    private PolynomialRing<C> ringBeside(PolynomialRing<C> other) {
        return anywhere ? other : ring;
    }

    private interface Combination {
        List<Terms> of(Ideals ideals, List<Terms> first, List<Terms> second);
    }

    private Ideal<C> combine(String name, Ideal<C> other, Combination combination) {
        PolynomialRing<C> shared = ringBeside(other.ring);
        boolean proved = certified || other.certified;
        return Calls.run(shared, name, call -> {
            List<Terms> generators = combination.of(new Ideals(call.algebra(), proved), read(call), other.read(call));
            if (anywhere && other.anywhere && !generators.isEmpty()) {
                throw new IllegalArgumentException(
                        "neither ideal has a ring; make one with Ideal.of(ring, generators)");
            }
            return new Ideal<>(call, shared, generators, proved, anywhere && other.anywhere);
        });
    }
}
