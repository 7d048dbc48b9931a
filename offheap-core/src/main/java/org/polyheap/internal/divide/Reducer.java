package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.window.Merger;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.window.Window;
import org.polyheap.internal.work.Work;

/**
 * One attempt at a division. For each window it loads the dividend, subtracts the products of the quotient blocks known,
 * and then works down through what is left, moving each term to a quotient or the remainder.
 */
final class Reducer {
    final Divisor[] divisors;
    final Guesses guesses;

    /** Monomials from this one up were dealt with by an earlier attempt. */
    final long @Nullable [] done;

    private final Work work;
    private final Mode mode;
    private final Split split;
    private final Merger merger;
    private final Window window;
    private final TermWriter remainder;
    private final Scalar coefficient;
    private final MinimalHeap[] heaps;
    private final long[] key;
    private final long[] monomial;
    private long quotientTerms;

    /** Goes on with {@code results}: a quotient for each divisor, then the remainder. */
    Reducer(Work work, Plan plan, Guesses guesses, Mode mode, List<Terms> divisorTerms, List<Terms> results) {
        this.work = work;
        this.mode = mode;
        this.guesses = guesses;
        this.split = plan.split();
        Terms rest = results.getLast();
        merger = Merger.create(work, plan, rest.packing.words(), false);
        key = merger.key;
        window = merger.window;
        monomial = new long[key.length];
        remainder = TermWriter.resume(work, rest);
        coefficient = new Scalar(work);
        divisors = new Divisor[divisorTerms.size()];
        heaps = new MinimalHeap[divisors.length];
        long[] lowest = rest.isZero() ? null : rest.words(rest.count() - 1);
        for (int i = 0; i < divisors.length; i++) {
            divisors[i] = new Divisor(work, divisorTerms.get(i), results.get(i), window.cells, split, guesses);
            quotientTerms += results.get(i).count();
            long[] last = divisors[i].lastCancelled();
            lowest = last != null && (lowest == null || Words.compare(last, lowest) < 0) ? last : lowest;
        }
        done = lowest;
    }

    /** Returns the index of the dividend's first term in or below the window where this attempt starts. */
    int firstTerm(Terms dividend) {
        return done == null ? 0 : dividend.search(0, split.ceiling(done));
    }

    void reduceAll(Terms dividend) {
        reduce(dividend, firstTerm(dividend), 0, done, null, true);
    }

    /**
     * Works through the windows from that of {@code first} down to just above the key {@code end}; null is no bound.
     *
     * @param firstBlock the first quotient block whose products are not already subtracted from the dividend
     * @param whole whether this is the dividend itself, and not what a worker left of a part of it
     */
    void reduce(
            Terms dividend, int from, int firstBlock, long @Nullable [] first, long @Nullable [] end, boolean whole) {
        merger.schedule().clear();
        for (int i = 0; i < divisors.length; i++) {
            heaps[i] = new MinimalHeap(
                    merger.schedule(),
                    divisors[i].quotientBlocks,
                    firstBlock,
                    divisors[i].blocks,
                    first == null ? null : split.ceiling(first));
        }
        merger.start(dividend, from, dividend.count(), whole ? guesses.dividendBits() : Long.MAX_VALUE, end);
        while (merger.fill()) {
            if (window.first()) {
                workDown();
            }
            if (whole && work.wantsProgress()) {
                work.progress((double) merger.nextTerm() / dividend.count());
            }
        }
        requireFit(merger, dividend);
    }

    /** Brings the results' counts up to date. */
    void publish() {
        merger.schedule().clear();
        remainder.terms();
        for (Divisor divisor : divisors) {
            divisor.quotient.terms();
        }
    }

    /** Ends the attempt if a merge has stopped at a coefficient of the dividend that is too wide for the cells. */
    static void requireFit(Merger merger, Terms dividend) {
        if (merger.refused()) {
            throw new Stop(Stop.Reason.DIVIDEND_BITS, Heads.bits(dividend.at(merger.nextTerm())));
        }
    }

    private void workDown() {
        boolean resuming = done != null && Words.compare(split.ceiling(key), done) >= 0;
        boolean grew = false;
        Divisor first = divisors[0];
        boolean words = first.wordLead != 0 && !resuming;
        do {
            if (words && first.appendWord(window.cell(), window.lastWord())) {
                grew = appended(first);
            } else if (window.cells.take(window.cell(), coefficient.clear())) {
                for (int w = 0; w < key.length - 1; w++) {
                    monomial[w] = key[w];
                }
                monomial[key.length - 1] = window.lastWord();
                if (!resuming || Words.compare(monomial, Objects.requireNonNull(done)) < 0) {
                    grew |= place();
                }
            }
            work.tick(8);
        } while (window.next());
        for (int i = 0; grew && i < divisors.length; i++, work.tick(1)) {
            if (divisors[i].endWindow()) {
                heaps[i].extend();
            }
        }
        if (grew && split.windowMask() != split.blockMask()) {
            // The new blocks' products in this window are already subtracted.
            merger.skipWindow();
        }
    }

    /** Follows up a new quotient term, and returns true. */
    private boolean appended(Divisor divisor) {
        if (++quotientTerms >= guesses.quotientTerms()) {
            throw new Stop(Stop.Reason.ESTIMATE);
        }
        divisor.subtractNear(window, key);
        return true;
    }

    /** Moves the current term to a quotient and returns true, or to the remainder. */
    private boolean place() {
        work.tick(divisors.length);
        for (Divisor divisor : divisors) {
            if (!divisor.dividesMonomial(monomial)) {
                continue;
            }
            if (divisor.append(coefficient.slot())) {
                return appended(divisor);
            }
            if (mode == Mode.SCALED) {
                BigInteger lead = Heads.read(divisor.terms.at(0)).abs();
                throw new Stop(Numbers.divide(work, lead, Numbers.gcd(work, lead, Heads.read(coefficient.slot()))));
            }
        }
        if (mode.isExact()) {
            throw new Stop(Stop.Reason.INEXACT);
        }
        divisors[0].terms.domain.copy(coefficient.slot(), remainder);
        remainder.commit(monomial);
        return false;
    }
}
