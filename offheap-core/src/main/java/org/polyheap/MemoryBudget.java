package org.polyheap;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.text.Names;

/**
 * A limit on native memory, with exact counts. All rings whose {@link Options} hold the same budget draw on it together.
 * It is safe to share between threads.
 */
public final class MemoryBudget {
    private static final String SIZE = "(?i)([0-9]+(?:\\.[0-9]+)?) ?(?:([kmgt])i?)?b?";

    final Budget budget;

    MemoryBudget(Budget budget) {
        this.budget = budget;
    }

    /**
     * {@return a new budget}
     *
     * @param limit the most bytes in use at once
     * @throws IllegalArgumentException if the limit is negative
     */
    public static MemoryBudget of(long limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("a memory limit cannot be negative: " + limit);
        }
        return new MemoryBudget(new Budget(limit));
    }

    /**
     * {@return a new budget}
     *
     * @param limit bytes, with an optional suffix k, m, g or t for a power of 1024, as in {@code 512m}
     * @throws IllegalArgumentException if the text is not such a size
     */
    public static MemoryBudget parse(String limit) {
        Matcher size = Pattern.compile(SIZE).matcher(limit.strip());
        if (!size.matches()) {
            throw new IllegalArgumentException(
                    "'" + Names.printable(limit) + "' is not a size; write bytes, or for example 512m or 2g");
        }
        int power = size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
        return of(new BigDecimal(size.group(1))
                .multiply(BigDecimal.valueOf(1L << (10 * power)))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue());
    }

    /** {@return the most bytes that may be in use at once} */
    public long limit() {
        return budget.limit();
    }

    /** {@return the bytes in use, by values and by running operations} */
    public long current() {
        return budget.current();
    }

    /** {@return the most bytes that were in use at once} */
    public long peak() {
        return budget.peak();
    }

    /** Lowers the peak to the bytes now in use. */
    public void resetPeak() {
        budget.resetPeak();
    }

    @Override
    public String toString() {
        return current() + " of " + limit() + " bytes in use";
    }
}
