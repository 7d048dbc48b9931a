package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.factor.Factoring;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.SquareFree;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Writes several denominators as products of the same coprime polynomials. Real ones come from a small pool of factors, so
 * a new polynomial is first looked up, then divided by the irreducible members, and then factored if it is small. Only what
 * is left of large ones takes gcds. It lives in one frame.
 */
final class Pool {
    /** Up to this size, factoring once is cheaper than the gcds that it saves. */
    private static final int SMALL_TERMS = 160;

    private static final int SMALL_DEGREE = 12;

    private final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;
    private final Map<Long, List<Node>> known = new HashMap<>();
    private final List<Node> irreducible = new ArrayList<>();
    private final List<Node> unsplit = new ArrayList<>();
    private final List<List<Part>> denominators = new ArrayList<>();

    /** A polynomial that is a member, or a product of others. */
    private static final class Node {
        final Terms terms;

        /** The denominator that it came from, whose other bases it is coprime to; or -1. */
        final int origin;

        @Nullable
        List<Part> parts;

        int index;

        Node(Terms terms, int origin) {
            this.terms = terms;
            this.origin = origin;
        }
    }

    private record Part(Node node, long exponent) {}

    Pool(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
    }

    /** Adds the next denominator, whose bases may be known to be coprime. */
    Pool add(List<Base> bases, boolean coprime) {
        List<Part> parts = new ArrayList<>(bases.size());
        for (Base base : bases) {
            parts.add(new Part(
                    insert(base.terms(), base.irreducible(), coprime ? denominators.size() : -1), base.exponent()));
        }
        denominators.add(parts);
        return this;
    }

    /** Ends the adding, and returns the members, each to the first power. */
    List<Base> members() {
        List<Base> members = new ArrayList<>();
        for (List<Node> nodes : List.of(irreducible, unsplit)) {
            for (Node node : nodes) {
                node.index = members.size();
                members.add(new Base(node.terms, 1, members.size() < irreducible.size()));
            }
        }
        return members;
    }

    /** Returns a denominator's exponent of each of the {@link #members}. */
    long[] exponents(int denominator) {
        long[] exponents = new long[irreducible.size() + unsplit.size()];
        ArrayDeque<Part> left = new ArrayDeque<>(denominators.get(denominator));
        for (; !left.isEmpty(); work.tick(4)) {
            Part part = left.pop();
            if (part.node.parts == null) {
                exponents[part.node.index] = Fields.add(exponents[part.node.index], part.exponent);
            } else {
                part.node.parts.forEach(
                        inner -> left.push(new Part(inner.node, Fields.multiply(inner.exponent, part.exponent))));
            }
        }
        return exponents;
    }

    private Node insert(Terms terms, boolean isIrreducible, int origin) {
        List<Node> similar = known.computeIfAbsent(hash(terms), _ -> new ArrayList<>(1));
        for (Node node : similar) {
            if (algebra.equal(node.terms, terms)) {
                return node;
            }
        }
        Node node = new Node(terms, origin);
        similar.add(node);
        if (isIrreducible || degreeUpTo(terms, 1)) {
            admit(node);
        } else if (!isLinearPower(node) && !divide(node, irreducible) && !factor(node) && !refine(node)) {
            unsplit.add(node);
        }
        return node;
    }

    /** Makes an irreducible polynomial a member, and takes it out of the others. */
    private void admit(Node node) {
        irreducible.add(node);
        for (Node other : unsplit.isEmpty() ? List.<Node>of() : List.copyOf(unsplit)) {
            if (other.parts == null && mayShare(node, other)) {
                divide(other, List.of(node));
            }
        }
    }

    /** Splits a node by those of some irreducible members that divide it, or returns false if none does. */
    private boolean divide(Node node, List<Node> divisors) {
        List<Part> parts = new ArrayList<>();
        Terms rest = node.terms;
        Cancelling.Filter filter = new Cancelling.Filter(algebra, rest);
        for (int i = 0; i < divisors.size() && !rest.isConstant(); i++) {
            Node divisor = divisors.get(i);
            if (mayShare(node, divisor) && filter.allows(divisor.terms)) {
                Cancelling.Divided divided = new Cancelling(algebra).divide(rest, divisor.terms, Long.MAX_VALUE);
                rest = divided.quotient();
                if (divided.times() > 0) {
                    parts.add(new Part(divisor, divided.times()));
                }
            }
        }
        if (parts.isEmpty()) {
            return false;
        }
        split(node, parts, List.of(rest));
        return true;
    }

    /** The commonest denominator is a power of a linear form. Its terms of the two highest degrees in the first variable give the form. */
    private boolean isLinearPower(Node node) {
        Terms terms = node.terms;
        long[] lead = terms.exponents(0);
        int variable = IntStream.range(0, lead.length)
                .filter(v -> lead[v] > 0)
                .findFirst()
                .orElseThrow();
        long degree = lead[variable];
        long[] last = terms.exponents(terms.count() - 1);
        long lastDegree = Degrees.total(terms, terms.count() - 1);
        if (terms.count() <= degree
                || Degrees.total(terms, 0) != degree
                || (lastDegree != 0 && Arrays.stream(last).noneMatch(exponent -> exponent == degree))) {
            return false;
        }
        long[] power = lead.clone();
        power[variable]--;
        Terms top = Scaling.filter(work, terms, i -> terms.packing.exponent(terms.monomial(i), variable) == degree - 1);
        Terms slope = algebra.multiply(
                algebra.coefficient(terms, 0),
                algebra.term(BigInteger.valueOf(degree), Flat.only(variable, lead.length)));
        Terms form = algebra.add(slope, dividing.exact(top, algebra.term(BigInteger.ONE, power)));
        if (slope.isZero() || !degreeUpTo(form, 1) || !hasPowerTerms(form.count(), degree, terms.count())) {
            return false;
        }
        form = dividing.exact(form, SquareFree.unit(algebra, form));
        if (!algebra.equal(Power.pow(algebra, form, degree), terms)) {
            return false;
        }
        node.parts = List.of(new Part(insert(form, true, -1), degree));
        return true;
    }

    private static boolean hasPowerTerms(int formTerms, long degree, int count) {
        double expected = 1;
        for (int k = 1; k < formTerms; k++) {
            expected = expected * (double) (degree + k) / k;
        }
        return expected == count;
    }

    private boolean factor(Node node) {
        if (node.terms.count() > 1 && (node.terms.count() > SMALL_TERMS || !degreeUpTo(node.terms, SMALL_DEGREE))) {
            return false;
        }
        List<Factoring.Power> powers = Factoring.of(algebra, node.terms);
        if (powers.size() == 1 && powers.getFirst().exponent() == 1) {
            admit(node);
            return true;
        }
        node.parts = powers.stream()
                .map(power -> new Part(insert(power.base(), true, -1), power.exponent()))
                .toList();
        return true;
    }

    /** Splits a node and a member that share a factor, or returns false if there is no such member. */
    private boolean refine(Node node) {
        for (Node other : unsplit) {
            Terms common = mayShare(node, other) ? Gcd.of(algebra, List.of(node.terms, other.terms)) : null;
            if (common != null && !common.isConstant()) {
                if (!algebra.equal(common, other.terms)) {
                    split(other, new ArrayList<>(), List.of(common, dividing.exact(other.terms, common)));
                }
                if (!algebra.equal(common, node.terms)) {
                    split(node, new ArrayList<>(), List.of(common, dividing.exact(node.terms, common)));
                    return true;
                }
                // The other's parts already refer to this one, which is still to be held against the rest.
                return divide(node, irreducible) || refine(node);
            }
        }
        return false;
    }

    private void split(Node node, List<Part> parts, List<Terms> others) {
        unsplit.remove(node);
        node.parts = parts;
        for (Terms other : others) {
            if (!other.isConstant()) {
                parts.add(new Part(insert(other, false, -1), 1));
            }
        }
    }

    private static boolean mayShare(Node x, Node y) {
        return x.origin < 0 || x.origin != y.origin;
    }

    private boolean degreeUpTo(Terms terms, long limit) {
        for (int i = 0; i < terms.count(); i++, work.tick(terms.packing.fields())) {
            if (Degrees.total(terms, i) > limit) {
                return false;
            }
        }
        return true;
    }

    /** Reads a few terms, and does not depend on the packing. */
    private static long hash(Terms terms) {
        long hash = terms.count();
        for (int i = 0; i < terms.count(); i += terms.count() / 3 + 1) {
            hash = 31 * hash
                    + (terms.hasHeads()
                            ? Heads.size(terms.at(i)) * Heads.limb(terms.at(i), 0)
                            : Mem.getLong(terms.at(i)));
            for (int f = 0; f < terms.packing.fields(); f++) {
                hash = 1_000_003 * hash + terms.packing.field(terms.monomial(i), f);
            }
        }
        return hash;
    }
}
