package org.polyheap.internal.work;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;

/** Picks the cheapest of the offers that some {@link Method}s make, or the one whose algorithm is forced. Costs are rough nanoseconds. */
public final class Choice<R> {
    private final Algorithm forced;
    private Algorithm algorithm = Algorithm.AUTO;
    private double cost = Double.POSITIVE_INFINITY;
    private @Nullable Supplier<@Nullable R> best;

    private Choice(Algorithm forced) {
        this.forced = forced;
    }

    /**
     * Solves a problem by the best offer. A method that gives up returns null, and the rest are then asked again, so one of them
     * must always apply and never give up. Cheap ones should come first, as their offers spare the others their planning.
     *
     * @param weight the size of this step, for the report of the operation's algorithm
     */
    public static <P, R> R solve(Work work, P problem, List<Method<P, R>> methods, double weight) {
        for (int failed = 0; ; ) {
            Choice<R> choice = new Choice<>(work.algorithm());
            int winner = 0;
            for (int i = 0; i < methods.size(); i++) {
                Supplier<@Nullable R> before = choice.best;
                if ((failed >> i & 1) == 0) {
                    methods.get(i).offer(problem, choice);
                }
                winner = Objects.equals(choice.best, before) ? winner : i;
            }
            work.trace().used(choice.algorithm, weight);
            R result = Objects.requireNonNull(choice.best).get();
            if (result != null) {
                return result;
            }
            failed |= 1 << winner;
        }
    }

    /** Returns whether an offer of an algorithm at this cost would be the best so far. */
    public boolean wants(Algorithm offered, double offeredCost) {
        if (best != null && (forced == Algorithm.AUTO || (offered == forced) == (algorithm == forced))) {
            return offeredCost < cost;
        }
        return best == null || offered == forced;
    }

    public void offer(Algorithm offered, double offeredCost, Supplier<@Nullable R> run) {
        if (wants(offered, offeredCost)) {
            algorithm = offered;
            cost = offeredCost;
            best = run;
        }
    }
}
