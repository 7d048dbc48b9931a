package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;

/** The result of a division: {@code scale * dividend = sum of quotient * divisor + remainder}. */
public record Quotients(List<Terms> quotients, Terms remainder, BigInteger scale) {
    public Terms quotient() {
        return quotients.getFirst();
    }

    public Quotients keep(Owner.Frame frame) {
        frame.keepAll(quotients);
        frame.keep(remainder);
        return this;
    }
}
