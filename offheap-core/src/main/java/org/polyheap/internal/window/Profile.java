package org.polyheap.internal.window;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.kernel.Mem;

/** How many blocks an operand has for each number of low bits that a block may span. */
public final class Profile {
    /** Longer operands are sampled. */
    private static final int SAMPLE = 1 << 15;

    /** Samples are short runs, which are cheaper to read than single terms. */
    private static final int RUN = 16;

    private final double[] blocks = new double[Long.SIZE + 1];

    private Profile() {}

    public static Profile of(Terms terms) {
        Profile profile = new Profile();
        int gaps = terms.count() - 1;
        int last = terms.packing.words() - 1;
        long step = gaps <= SAMPLE ? RUN : (long) gaps * RUN / SAMPLE | 1;
        int[] changes = new int[Long.SIZE + 2];
        int seen = 0;
        for (long run = 0; run < gaps; run += step) {
            for (int i = (int) run; i < Math.min(gaps, run + RUN); i++, seen++) {
                long x = terms.monomial(i);
                long y = terms.monomial(i + 1);
                long upper = 0;
                for (int w = 0; w < last; w++) {
                    upper |= Mem.getLong(x + 8L * w) ^ Mem.getLong(y + 8L * w);
                }
                changes[
                        upper != 0
                                ? Long.SIZE + 1
                                : Fields.bits(Mem.getLong(x + 8L * last) ^ Mem.getLong(y + 8L * last))]++;
            }
        }
        double scale = (double) Math.max(0, gaps) / Math.max(1, seen);
        for (int bits = Long.SIZE, above = 0; bits >= 0; bits--) {
            above += changes[bits + 1];
            profile.blocks[bits] = 1 + above * scale;
        }
        return profile;
    }

    /** Returns the profile with this many blocks for each number of bits. */
    public static Profile of(IntToDoubleFunction blocks) {
        Profile profile = new Profile();
        Arrays.setAll(profile.blocks, blocks);
        return profile;
    }

    public double blocks(int bits) {
        return blocks[bits];
    }

    public double terms() {
        return blocks[0];
    }
}
