package org.polyheap.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
            int winner = choice.ask(problem, methods, failed);
            work.trace().used(choice.algorithm, weight);
            R result = Objects.requireNonNull(choice.best).get();
            if (result != null) {
                return result;
            }
            failed |= 1 << winner;
        }
    }

    /**
     * As {@link #solve}, where the costs may be wrong by orders of magnitude: the other offers are the best one's rivals in a
     * {@link Race}. A method that gives up drops out.
     *
     * @param problem makes the problem for a share of the work
     */
    public static <P, R> R race(
            Work work, Function<Work, P> problem, List<Method<P, R>> methods, int odds, UnaryOperator<R> copy) {

        Choice<R> choice = new Choice<>(work.algorithm());
        List<Method<P, R>> rivals = new ArrayList<>(methods);
        rivals.remove(choice.ask(problem.apply(work), methods, 0));
        List<Function<Work, R>> ways = new ArrayList<>();
        ways.add(_ -> run(work, choice));
        for (Method<P, R> rival : rivals) {
            ways.add(share -> {
                Choice<R> alone = new Choice<>(Algorithm.AUTO);
                rival.offer(problem.apply(share), alone);

                return run(share, alone);
            });
        }

        return Race.run(work, ways, work.algorithm() == Algorithm.AUTO ? odds : Race.FORCED, copy);
    }

    private static <R> R run(Work work, Choice<R> choice) {
        R result = choice.best == null ? null : choice.best.get();
        if (result == null) {
            throw new Race.Withdrawal();
        }
        work.trace().led(choice.algorithm);
        return result;
    }

    /** Takes the offers of the methods whose bits are not in a mask, and returns the index of the one that made the best. */
    private <P> int ask(P problem, List<Method<P, R>> methods, int skipped) {
        int winner = 0;
        for (int i = 0; i < methods.size(); i++) {
            Supplier<@Nullable R> before = best;
            if ((skipped >> i & 1) == 0) {
                methods.get(i).offer(problem, this);
            }
            winner = Objects.equals(best, before) ? winner : i;
        }
        return winner;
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
