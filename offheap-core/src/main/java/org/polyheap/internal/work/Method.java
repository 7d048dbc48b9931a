package org.polyheap.internal.work;

/**
 * One way to solve a kind of problem. It says whether it applies and what it costs, and knows nothing of the others.
 *
 * @param <P> the problem
 * @param <R> its result
 */
public interface Method<P, R> {
    /** Makes an offer for each form of this method that applies. */
    void offer(P problem, Choice<R> choice);
}
