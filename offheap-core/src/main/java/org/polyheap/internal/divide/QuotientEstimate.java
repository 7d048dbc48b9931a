package org.polyheap.internal.divide;

import java.util.Arrays;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.window.Profile;
import org.polyheap.internal.work.Work;

/** Guesses at the whole quotient from the operands and the part that is known, for planning. They affect speed alone. */
final class QuotientEstimate {
    /** A quotient is assumed to grow to this multiple, and is planned again when it passes that multiple of the assumption. */
    static final int GROWTH = 4;

    /** The work per term assumed of a dividend until there is a quotient to look at. */
    private static final int ASSUMED_WORK = 3;

    private QuotientEstimate() {}

    static double terms(Terms dividend, Terms divisor, Terms known) {
        return Math.max(
                GROWTH * (double) known.count(), 1 + (double) ASSUMED_WORK * dividend.count() / divisor.count());
    }

    /**
     * Few products of terms may coincide, but most products of blocks do. So the quotient's blocks are assumed to fill their
     * box as densely as the dividend's fill theirs.
     */
    static Profile profile(
            Work work, Terms dividend, Terms divisor, Profile divisorProfile, Terms known, double terms) {
        Profile above = Profile.of(dividend);
        Profile seen = Profile.of(known);
        double[] shares = shares(dividend.packing, dividend.bounds(work), divisor.bounds(work));
        return Profile.of(bits -> Math.min(
                terms,
                Math.max(
                        1 + GROWTH * (seen.blocks(bits) - 1),
                        above.blocks(bits) * Math.max(shares[bits], ASSUMED_WORK / divisorProfile.blocks(bits)))));
    }

    /** Returns the size of the quotient's box over that of the dividend's, for each number of low bits that is left out. */
    private static double[] shares(Packing packing, long[] dividend, long[] divisor) {
        double[] shares = new double[Long.SIZE + 1];
        double upper = 1;
        Arrays.fill(shares, upper);
        for (int field = 0; field < dividend.length; field++) {
            long room = Math.max(0, dividend[field] - divisor[field]);
            double whole = upper * (room + 1.0) / (dividend[field] + 1.0);
            if (packing.word(field) < packing.words() - 1) {
                Arrays.fill(shares, whole);
            } else {
                for (int bits = 0; bits < packing.size(field); bits++) {
                    shares[packing.shift(field) + bits] =
                            upper * ((room >> bits) + 1.0) / ((dividend[field] >> bits) + 1.0);
                }
            }
            upper = whole;
        }
        return shares;
    }
}
