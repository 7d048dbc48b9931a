package org.polyheap;

/** Hears about operations, on the thread that called them. An exception that it throws ends the operation. */
public interface OperationListener {
    /**
     * Reports on a long operation, about ten times a second.
     *
     * @param operation the name of the method that is running
     * @param fraction the estimated part done, from 0 to 1, or NaN if there is no estimate
     */
    default void progress(String operation, double fraction) {}

    /**
     * Says what a long operation is doing, just before its {@link #progress}, if it has more to tell than a fraction.
     *
     * @param operation the name of the method that is running
     * @param detail a phrase for people, such as the degree, the pairs left and the matrix of a Groebner basis
     */
    default void status(String operation, String detail) {}

    /**
     * Reports on an operation that succeeded. If that changed an accumulator, an exception from here is ignored, as the
     * change stands.
     *
     * @param report what it did
     */
    default void finished(OperationReport report) {}
}
