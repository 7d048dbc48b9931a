package org.polyheap;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.MachineMemory;
import org.polyheap.internal.work.Settings;

/** How the operations of a ring or a {@link Scope} run: threads, memory, time and algorithm. It is immutable; each {@code with} method returns a copy. */
public final class Options {
    private static volatile @Nullable Options defaults;

    final Settings settings;
    private final MemoryBudget budget;

    private Options(
            MemoryBudget budget,
            int threads,
            Algorithm algorithm,
            long timeoutNanos,
            @Nullable Instant deadline,
            @Nullable OperationListener listener,
            long textLimit) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        this.budget = budget;
        this.settings = new Settings(
                budget.budget, threads, Objects.requireNonNull(algorithm), timeoutNanos, deadline, listener, textLimit);
    }

    /**
     * {@return the options of a new ring} They have the threads in the system property {@code polyheap.threads}, or else
     * all processors. They have one budget for the whole JVM, with the limit in {@code polyheap.memoryLimit}, or else half
     * of the machine's or container's memory, and less if the Java heap may take more than the other half.
     *
     * @throws IllegalArgumentException if one of those properties is not valid
     */
    public static Options defaults() {
        Options known = defaults;
        return known != null ? known : createDefaults();
    }

    /**
     * {@return these options with another number of threads}
     *
     * @param threads the most threads for one operation, the caller's included
     * @throws IllegalArgumentException if it is below 1
     */
    public Options withThreads(int threads) {
        return new Options(
                budget,
                threads,
                algorithm(),
                settings.timeoutNanos(),
                settings.deadline(),
                settings.listener(),
                settings.textLimit());
    }

    /**
     * {@return these options with another budget}
     *
     * @param other a budget, which other options may share
     */
    public Options withBudget(MemoryBudget other) {
        return new Options(
                other,
                threads(),
                algorithm(),
                settings.timeoutNanos(),
                settings.deadline(),
                settings.listener(),
                settings.textLimit());
    }

    /**
     * {@return these options with a new budget of their own}
     *
     * @param bytes its limit
     */
    public Options withMemoryLimit(long bytes) {
        return withBudget(MemoryBudget.of(bytes));
    }

    /**
     * {@return these options with a forced algorithm}
     *
     * @param algorithm the one to use wherever it applies
     */
    public Options withAlgorithm(Algorithm algorithm) {
        return new Options(
                budget,
                threads(),
                algorithm,
                settings.timeoutNanos(),
                settings.deadline(),
                settings.listener(),
                settings.textLimit());
    }

    /**
     * {@return these options with a time limit for each operation} Given to a {@link Scope}, it is for the whole scope.
     *
     * @param timeout the limit, or null for none
     */
    public Options withTimeout(@Nullable Duration timeout) {
        return new Options(
                budget,
                threads(),
                algorithm(),
                timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout),
                settings.deadline(),
                settings.listener(),
                settings.textLimit());
    }

    /**
     * {@return these options with one time limit for all operations}
     *
     * @param deadline the time after which none runs, or null for none
     */
    public Options withDeadline(@Nullable Instant deadline) {
        return new Options(
                budget,
                threads(),
                algorithm(),
                settings.timeoutNanos(),
                deadline,
                settings.listener(),
                settings.textLimit());
    }

    /**
     * {@return these options with a listener}
     *
     * @param listener who hears of progress and of finished operations, or null for nobody
     */
    public Options withListener(@Nullable OperationListener listener) {
        return new Options(
                budget,
                threads(),
                algorithm(),
                settings.timeoutNanos(),
                settings.deadline(),
                listener,
                settings.textLimit());
    }

    /**
     * {@return these options with a limit on the text of a polynomial} Beyond it, {@code toString} and {@code write} throw
     * {@link SizeLimitException}. Text is on the Java heap, and can be far larger than the terms.
     *
     * @param characters the most for one polynomial
     * @throws IllegalArgumentException if it is below 1
     */
    public Options withTextLimit(long characters) {
        if (characters < 1) {
            throw new IllegalArgumentException("a text limit must be at least 1, not " + characters);
        }
        return new Options(
                budget,
                threads(),
                algorithm(),
                settings.timeoutNanos(),
                settings.deadline(),
                settings.listener(),
                characters);
    }

    /** {@return the most characters in the text of one polynomial, which is {@link Long#MAX_VALUE} unless it was set} */
    public long textLimit() {
        return settings.textLimit();
    }

    /** {@return the most threads for one operation} */
    public int threads() {
        return settings.threads();
    }

    /** {@return the budget that pays for results and working memory} */
    public MemoryBudget budget() {
        return budget;
    }

    /** {@return the forced algorithm, or {@link Algorithm#AUTO}} */
    public Algorithm algorithm() {
        return settings.algorithm();
    }

    /** {@return the time limit for each operation} */
    public Optional<Duration> timeout() {
        return settings.timeoutNanos() == Long.MAX_VALUE
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(settings.timeoutNanos()));
    }

    /** {@return the time after which no operation runs} */
    public Optional<Instant> deadline() {
        return Optional.ofNullable(settings.deadline());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return "Options[threads=" + threads() + ", memoryLimit=" + budget.limit() + ", algorithm=" + algorithm()
                + timeout().map(t -> ", timeout=" + t).orElse("")
                + deadline().map(t -> ", deadline=" + t).orElse("")
                + (textLimit() == Long.MAX_VALUE ? "" : ", textLimit=" + textLimit()) + "]";
    }

    private static synchronized Options createDefaults() {
        Options options = defaults;
        if (options == null) {
            options =
                    fromProperties(System.getProperty("polyheap.threads"), System.getProperty("polyheap.memoryLimit"));
            defaults = options;
        }
        return options;
    }

    static Options fromProperties(@Nullable String threads, @Nullable String limit) {
        if (threads != null && !threads.matches("[1-9][0-9]{0,8}")) {
            throw new IllegalArgumentException("polyheap.threads must be a positive integer, not '" + threads + "'");
        }
        MemoryBudget budget;
        try {
            budget = limit != null
                    ? MemoryBudget.parse(limit)
                    : MemoryBudget.of(defaultLimit(
                            MachineMemory.bytes(), Runtime.getRuntime().maxMemory()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("polyheap.memoryLimit: " + e.getMessage(), e);
        }
        return new Options(
                budget,
                threads == null ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads),
                Algorithm.AUTO,
                Long.MAX_VALUE,
                null,
                null,
                Long.MAX_VALUE);
    }

    static long defaultLimit(long machine, long heap) {
        return Math.clamp((machine - heap) / 3 * 2, machine / 16, machine / 2);
    }
}
