package org.polyheap.internal.groebner;

import org.polyheap.SizeLimitException;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Numbers the monomials of one matrix as they come, by open addressing. A slot is a number plus one, and then the monomial's words if they are few. Otherwise it has 32 bits of their hash, so that the table stays small. */
final class MonomialTable {
    private static final long MIX = 0x9e3779b97f4a7c15L;
    private static final long OTHER_MIX = 0xbf58476d1ce4e5b9L;

    /** The most words that a slot holds itself. */
    private static final int INLINE = 2;

    private final Work work;
    private final int words;
    private final long slotBytes;
    private final Buffer monomials;
    private final Buffer slots;
    private final long[] one;
    private int bits;
    private int count;

    MonomialTable(Work work, int words) {
        this.work = work;
        this.words = words;
        this.one = new long[words];
        this.slotBytes = words <= INLINE ? 8L * (words + 1) : 8;
        this.monomials = work.buffer(0);
        this.slots = work.buffer(0);
        reserve(16);
    }

    int count() {
        return count;
    }

    /** Returns the address of a monomial, until the next is added. */
    long at(int number) {
        return monomials.address() + 8L * words * number;
    }

    /** Frees what finds a monomial's number. */
    void seal() {
        slots.close();
    }

    /** Writes the numbers of some monomials' products with one more, or -1 for those that are new. It returns how many are. Threads may call it at once. */
    int find(long source, int length, long[] factor, long numbers) {
        long table = slots.address();
        int shift = Long.SIZE - bits;
        long first = factor[0];
        int missing = 0;
        for (int i = 0; i < length; i++) {
            int number;
            if (words == 1) {
                long key = Mem.getLong(source + 8L * i) + first;
                long slot = table + 16 * (((key ^ (key >>> 32)) * MIX) >>> shift);
                number = Mem.getLong(slot + 8) == key
                        ? Mem.getInt(slot) - 1
                        : Mem.getInt(slot(source + 8L * i, factor)) - 1;
            } else if (words == 2) {
                long key = Mem.getLong(source + 16L * i) + first;
                long second = Mem.getLong(source + 16L * i + 8) + factor[1];
                long hash = key * OTHER_MIX + second;
                long slot = table + 24 * (((hash ^ (hash >>> 32)) * MIX) >>> shift);
                number = ((Mem.getLong(slot + 8) ^ key) | (Mem.getLong(slot + 16) ^ second)) == 0
                        ? Mem.getInt(slot) - 1
                        : Mem.getInt(slot(source + 16L * i, factor)) - 1;
            } else {
                number = Mem.getInt(slot(source + 8L * words * i, factor)) - 1;
            }
            Mem.putInt(numbers + 4L * i, number);
            missing += number >>> 31;
        }
        return missing;
    }

    /** Adds the products that {@link #find} left at -1, and writes their numbers. */
    void complete(long source, int length, long[] factor, long numbers, int missing) {
        reserve(missing);
        for (int i = 0, left = missing; i < length && left > 0; i++) {
            if (Mem.getInt(numbers + 4L * i) < 0) {
                Mem.putInt(numbers + 4L * i, insert(source + 8L * words * i, factor));
                left--;
            }
        }
    }

    /** Returns the number of a product, which is added if it is new. */
    int add(long monomial, long[] factor) {
        reserve(1);
        return insert(monomial, factor);
    }

    private int insert(long monomial, long[] factor) {
        long slot = slot(monomial, factor);
        if (Mem.getInt(slot) == 0) {
            for (int w = 0; w < words; w++) {
                Mem.putLong(at(count) + 8L * w, Mem.getLong(monomial + 8L * w) + factor[w]);
            }
            fill(slot, count++);
        }
        return Mem.getInt(slot) - 1;
    }

    /** Returns the slot that holds a product, or the empty one where it belongs. */
    private long slot(long monomial, long[] factor) {
        long hash = hash(monomial, factor);
        for (long index = hash >>> (Long.SIZE - bits); ; index = (index + 1) & ((1L << bits) - 1)) {
            long slot = slots.address() + slotBytes * index;
            int number = Mem.getInt(slot) - 1;
            if (number < 0
                    || (words <= INLINE
                            ? isProduct(slot + 8, monomial, factor)
                            : Mem.getInt(slot + 4) == (int) (hash >>> 8) && isProduct(at(number), monomial, factor))) {
                return slot;
            }
        }
    }

    private long hash(long monomial, long[] factor) {
        long hash = 0;
        for (int w = 0; w < words; w++) {
            hash = hash * OTHER_MIX + Mem.getLong(monomial + 8L * w) + factor[w];
        }
        return (hash ^ (hash >>> 32)) * MIX;
    }

    private boolean isProduct(long product, long monomial, long[] factor) {
        long difference = 0;
        for (int w = 0; w < words; w++) {
            difference |= Mem.getLong(product + 8L * w) ^ (Mem.getLong(monomial + 8L * w) + factor[w]);
        }
        return difference == 0;
    }

    private void fill(long slot, int number) {
        Mem.putInt(slot, number + 1);
        if (words <= INLINE) {
            Mem.copyWords(at(number), slot + 8, 8L * words);
        } else {
            Mem.putInt(slot + 4, (int) (hash(at(number), one) >>> 8));
        }
    }

    /** Keeps the table at most a quarter full, as a second probe is a branch that the processor cannot foresee. */
    private void reserve(int more) {
        long needed = (long) count + more;
        if (needed >= 1L << 30) {
            throw new SizeLimitException("a matrix would have more than 2^30 columns");
        }
        monomials.grow(8L * words * needed);
        if (4 * needed > 1L << bits) {
            bits = Fields.bits(needed) + 3;
            slots.close();
            slots.zeroed(slotBytes << bits);
            for (int number = 0; number < count; number++, work.tick(4)) {
                fill(slot(at(number), one), number);
            }
        }
    }
}
