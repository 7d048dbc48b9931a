package org.polyheap.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.heap.HeapSum;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.multiply.SumOfProducts;
import org.polyheap.internal.work.Work;

/** A ring's sums of many polynomials and of many products. */
public record RingSums(Algebra algebra) {
    /** Below this many products in a pair, setting up a multiplication of its own costs more than the term heap loses. */
    private static final int SEPARATE_FROM = 256;

    /** Products that are made separately wait until they have this many terms, or as many as the sum so far. */
    private static final int BATCH_TERMS = 1 << 16;

    /** Up to this many addends of the simplest kind, the passes of a merge sort are quicker than one of the heap. */
    private static final int IN_PAIRS = 32;

    /** Each pass copies the limbs and may repack, which the heap does once. Among many addends, it repays its call only on longer ones. */
    private static boolean suitsPairs(List<Terms> addends) {
        long terms = 0;
        for (Terms a : addends) {
            boolean shortCoefficients = a.domain instanceof WordResidues
                    || (a.domain instanceof Integers && Heads.length(a.at(a.count() / 2)) <= 2);
            if (!shortCoefficients
                    || a.hasDenominator()
                    || (a.packing.words() > 1 && !a.packing.equals(addends.getFirst().packing))) {
                return false;
            }
            terms += a.count();
        }
        return addends.size() <= IN_PAIRS || terms >= (long) IN_PAIRS * addends.size();
    }

    private Terms inPairs(List<Terms> addends) {
        if (addends.size() == 1) {
            return addends.getFirst();
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            int half = addends.size() / 2;
            return frame.keep(
                    algebra.add(inPairs(addends.subList(0, half)), inPairs(addends.subList(half, addends.size()))));
        }
    }

    public Terms sum(List<Terms> all) {
        Work work = algebra.work();
        List<Terms> addends = new ArrayList<>(all.size());
        for (Terms terms : all) {
            if (!terms.isZero()) {
                addends.add(terms);
            }
        }
        if (addends.size() <= 2 || (work.algorithm() != Algorithm.HEAP && suitsPairs(addends))) {
            return addends.isEmpty() ? algebra.zero() : inPairs(addends);
        }
        try (Owner.Frame frame = work.frame()) {
            BigInteger common = addends.stream().anyMatch(Algebra::hasFractions)
                    ? null
                    : Rationals.modestMultiple(
                            work, addends.stream().map(Terms::denominator).toList());
            if (common == null) {
                return frame.keep(Rationals.settle(work, HeapSum.of(work, fractions(addends))));
            }
            Terms sum = HeapSum.of(
                    work,
                    addends.stream()
                            .map(terms ->
                                    Scaling.multiply(work, terms, Numbers.divide(work, common, terms.denominator())))
                            .toList());
            return frame.keep(Rationals.over(work, sum, common));
        }
    }

    /** Returns the sum of each left polynomial times the right one of the same index. */
    public Terms sumOfProducts(List<Terms> left, List<Terms> right) {
        try (Owner.Frame frame = algebra.work().frame()) {
            List<Integer> merged = new ArrayList<>();
            List<Terms> parts = new ArrayList<>();
            long waiting = 0;
            for (int i = 0; i < left.size(); i++) {
                long products = (long) left.get(i).count() * right.get(i).count();
                if (products >= SEPARATE_FROM && algebra.work().algorithm() != Algorithm.HEAP) {
                    parts.add(algebra.multiply(left.get(i), right.get(i)));
                    waiting += parts.getLast().count();
                } else if (products > 0) {
                    merged.add(i);
                }
                if (parts.size() > 1
                        && waiting > Math.max(BATCH_TERMS, 2L * parts.getFirst().count())) {
                    parts = new ArrayList<>(List.of(sum(parts)));
                    waiting = parts.getFirst().count();
                    frame.retain(parts.getFirst());
                }
            }
            if (!merged.isEmpty()) {
                parts.add(inOneMerge(
                        merged.stream().map(left::get).toList(),
                        merged.stream().map(right::get).toList()));
            }
            return frame.keep(sum(parts));
        }
    }

    private Terms inOneMerge(List<Terms> left, List<Terms> right) {
        Work work = algebra.work();
        List<BigInteger> denominators = IntStream.range(0, left.size())
                .mapToObj(i -> Numbers.multiply(
                        work, left.get(i).denominator(), right.get(i).denominator()))
                .toList();
        BigInteger common = Stream.concat(left.stream(), right.stream()).anyMatch(Algebra::hasFractions)
                ? null
                : Rationals.modestMultiple(work, denominators);
        if (common == null) {
            return Rationals.settle(work, SumOfProducts.of(work, fractions(left), fractions(right)));
        }
        List<Terms> scaled = IntStream.range(0, left.size())
                .mapToObj(i -> Scaling.multiply(work, left.get(i), Numbers.divide(work, common, denominators.get(i))))
                .toList();
        return Rationals.over(work, SumOfProducts.of(work, scaled, right), common);
    }

    private List<Terms> fractions(List<Terms> list) {
        return list.stream()
                .map(terms -> Rationals.fractions(algebra.work(), terms))
                .toList();
    }
}
