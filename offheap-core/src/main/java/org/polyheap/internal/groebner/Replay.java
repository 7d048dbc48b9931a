package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.LaneKernels;
import org.polyheap.kernel.Mem;

/** Follows a {@link Script} modulo eight primes at once, one in each lane. It is one thread's, and lives in one frame. */
final class Replay {
    private static final long COEFFICIENT_BYTES = 4L * Lanes.COUNT;

    private final Work work;
    private final List<Modulus> primes;
    private final Field<?> any;
    private final Limbs room;

    /** For each polynomial, the address of its coefficients. */
    private final List<Long> polynomials = new ArrayList<>();

    /** The lanes that have not behaved as the script's prime did. */
    private int failed;

    private int resultsFrom;

    Replay(Work work, Script script, List<Terms> generators, List<Modulus> primes) {
        this.work = work;
        this.primes = primes;
        this.any = new WordField(work, new WordResidues(primes.getFirst(), true));
        this.room = work.own(new Limbs(work.budget()));
        for (Terms generator : generators) {
            long coefficients = take(room, generator.count());
            for (int i = 0; i < generator.count(); i++, work.tick(8L * Heads.length(generator.at(i - 1)))) {
                for (int lane = 0; lane < Lanes.COUNT; lane++) {
                    Mem.putInt(coefficients + COEFFICIENT_BYTES * i + 4L * lane, (int)
                            primes.get(lane).reduceHead(generator.at(i)));
                }
            }
            polynomials.add(coefficients);
        }
        for (Script.Step step : script.steps) {
            resultsFrom = polynomials.size();
            follow(step);
        }
    }

    boolean hasFailed(int lane) {
        return (failed >> lane & 1) != 0;
    }

    /** Returns one lane's image of a result of the last matrix, given the script's own. */
    Terms image(Work target, int result, int lane, Terms like) {
        TermWriter out = new TermWriter(target, new WordResidues(primes.get(lane), true), like.packing, like.count());
        long coefficients = polynomials.get(resultsFrom + result) + 4L * lane;
        for (int i = 0; i < like.count(); i++) {
            if (WordResidues.write(Mem.getInt(coefficients + COEFFICIENT_BYTES * i), out)) {
                out.commit(like.monomial(i));
            }
        }
        target.tick(like.count());
        return out.finish();
    }

    private void follow(Script.Step step) {
        try (var _ = work.frame()) {
            Lanes lanes = new Lanes(work, step.width(), Long.BYTES, primes);
            Limbs passing = work.own(new Limbs(work.budget()));
            long pivots = work.zeroed((long) LaneKernels.ROW_BYTES * step.width());
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                Mem.putLong(lanes.factors + 8L * lane, 1);
            }
            for (Script.Line pivot : step.pivots()) {
                Lanes.describe(
                        pivots + (long) LaneKernels.ROW_BYTES * pivot.lead(),
                        pivot.columns() + 4,
                        polynomials.get(pivot.polynomial()) + COEFFICIENT_BYTES,
                        pivot.length() - 1);
            }
            for (int k = 0; k < step.rows().size(); k++) {
                Script.Line row = step.rows().get(k);
                lanes.add(
                        any,
                        row.columns(),
                        polynomials.get(row.polynomial()),
                        row.length(),
                        step.pivots().isEmpty() ? 0 : row.lead());
                lanes.sweep(any, pivots);
                takePivot(lanes, step.leads().get(k), pivots, passing);
            }
            long[] results = new long[step.results().size()];
            for (int k = results.length - 1; k >= 0; k--) {
                Script.Line result = step.results().get(k);
                long pivot = pivots + (long) LaneKernels.ROW_BYTES * result.lead();
                lanes.add(
                        any, Mem.getLong(pivot), Mem.getLong(pivot + 8), (int) Mem.getLong(pivot + 16), result.lead());
                lanes.sweep(any, pivots);
                results[k] = takeResult(lanes, result);
                Lanes.describe(pivot, result.columns() + 4, results[k] + COEFFICIENT_BYTES, result.length() - 1);
            }
            Arrays.stream(results).forEach(polynomials::add);
        }
    }

    /** Makes the swept row monic, as the pivot of the column where the script's began. */
    private void takePivot(Lanes lanes, int lead, long pivots, Limbs passing) {
        int from = 0;
        for (; from < lanes.foundCount && lanes.found(from) <= lead; from++) {
            failed |= lanes.found(from) < lead ? nonZero(lanes, lanes.found(from)) : 0;
        }
        failed |= ~nonZero(lanes, lead);
        int length = lanes.foundCount - from;
        long columns = passing.reserve(length / 2 + 1L);
        passing.advance(columns + 8 * (length / 2 + 1L));
        Mem.move(lanes.found + 4L * from, columns, 4L * length);
        long coefficients = take(passing, length);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            Modulus p = primes.get(lane);
            long inverse = p.inverse(Mem.getLong(lanes.cell(lead) + 8L * lane));
            long companion = p.companion(inverse);
            for (long i = 0; i < length; i++) {
                long value = Mem.getLong(lanes.cell(Mem.getInt(columns + 4 * i)) + 8L * lane);
                Mem.putInt(
                        coefficients + COEFFICIENT_BYTES * i + 4L * lane, (int) p.multiply(value, inverse, companion));
            }
        }
        work.tick(64 + 8L * length);
        lanes.clear();
        Lanes.describe(pivots + (long) LaneKernels.ROW_BYTES * lead, columns, coefficients, length);
    }

    /** Stores the swept row on the columns that the script's had. */
    private long takeResult(Lanes lanes, Script.Line result) {
        long coefficients = take(room, result.length());
        int next = 0;
        for (int i = 0; i < result.length(); i++) {
            int column = Mem.getInt(result.columns() + 4L * i);
            for (; next < lanes.foundCount && lanes.found(next) <= column; next++) {
                failed |= lanes.found(next) < column ? nonZero(lanes, lanes.found(next)) : 0;
            }
            for (long lane = 0; lane < Lanes.COUNT; lane++) {
                Mem.putInt(
                        coefficients + COEFFICIENT_BYTES * i + 4 * lane,
                        i == 0 ? 1 : (int) Mem.getLong(lanes.cell(column) + 8 * lane));
            }
        }
        for (; next < lanes.foundCount; next++) {
            failed |= nonZero(lanes, lanes.found(next));
        }
        work.tick(4L * result.length());
        lanes.clear();
        return coefficients;
    }

    private static int nonZero(Lanes lanes, int column) {
        int mask = 0;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            mask |= Mem.getLong(lanes.cell(column) + 8L * lane) == 0 ? 0 : 1 << lane;
        }
        return mask;
    }

    private static long take(Limbs slabs, int coefficients) {
        long address = slabs.reserve(COEFFICIENT_BYTES / 8 * coefficients + 1);
        slabs.advance(address + COEFFICIENT_BYTES * coefficients + 8);
        return address;
    }
}
