package org.polyheap.internal.monomial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.kernel.Mem;

/**
 * Where each field of a monomial lies in its words. The first word and its high bits hold the first field. No field
 * spans two words, and each has a zero guard bit above it, so words are not negative, a sum that overflows shows in the
 * guard, and so does a difference that borrows.
 */
public final class Packing {
    private final MonomialOrder order;
    private final int[] word;
    private final int[] shift;
    private final int[] width;
    private final long[] guards;
    private final long[] fieldBits;

    /** Lays out fields of these sizes, guard included, from the last word's low bits up. */
    private Packing(MonomialOrder order, int[] sizes, int words) {
        int n = sizes.length;
        this.order = order;
        this.word = new int[n];
        this.shift = new int[n];
        this.width = new int[n];
        this.guards = new long[words];
        this.fieldBits = new long[words];
        int current = words - 1;
        int used = 0;
        for (int i = n - 1; i >= 0; i--) {
            if (used + sizes[i] > Long.SIZE) {
                current--;
                used = 0;
            }
            word[i] = current;
            shift[i] = used;
            width[i] = sizes[i] - 1;
            used += sizes[i];
            guards[current] |= 1L << (used - 1);
            fieldBits[current] |= ((1L << width[i]) - 1) << shift[i];
        }
    }

    /**
     * Returns a packing with few words for fields up to these bounds. Equal widths are preferred, as polynomials that
     * share a packing combine without repacking.
     */
    public static Packing fitting(MonomialOrder order, long[] bounds) {
        int n = bounds.length;
        int[] sizes = new int[n];
        int widest = 0;
        for (int i = 0; i < n; i++) {
            sizes[i] = Fields.bits(bounds[i] | 1) + 1;
            widest = Math.max(widest, sizes[i]);
        }
        int words = spread(sizes);
        int even = Long.SIZE / Math.max(1, Math.ceilDiv(n, words));
        if (widest <= even && Math.ceilDiv(n, Long.SIZE / even) == words) {
            Arrays.fill(sizes, even);
        }
        return new Packing(order, sizes, words);
    }

    /** Returns the packing whose fields have these sizes, from 2 to 64 with the guard. The binary format relies on its layout. */
    public static Packing ofSizes(MonomialOrder order, int[] sizes) {
        return new Packing(order, sizes, spread(sizes.clone()));
    }

    /** Returns one of two packings if it holds these bounds in as few words as any, or else a new one. */
    public static Packing choose(long[] bounds, Packing first, Packing second) {
        Packing best = first.holds(bounds) ? first : null;
        if (second.holds(bounds) && (best == null || second.words() < best.words())) {
            best = second;
        }
        if (best != null && best.words() == 1) {
            return best;
        }
        Packing fresh = fitting(first.order, bounds);
        return best != null && best.words() <= fresh.words() ? best : fresh;
    }

    /** Fills words from the last field back, shares out each word's spare bits, and returns the number of words. */
    private static int spread(int[] sizes) {
        int words = 0;
        for (int end = sizes.length; end > 0; words++) {
            int first = end;
            int spare = Long.SIZE;
            while (first > 0 && sizes[first - 1] <= spare) {
                spare -= sizes[--first];
            }
            for (int i = first; i < end; i++) {
                int share = spare / (end - i);
                sizes[i] += share;
                spare -= share;
            }
            end = first;
        }
        return Math.max(1, words);
    }

    public MonomialOrder order() {
        return order;
    }

    public int fields() {
        return word.length;
    }

    public int words() {
        return guards.length;
    }

    public int word(int field) {
        return word[field];
    }

    public int shift(int field) {
        return shift[field];
    }

    /** Returns the bits of a field with its guard. */
    public int size(int field) {
        return width[field] + 1;
    }

    /** Returns the largest value that a field's bits hold. */
    public long capacity(int field) {
        return (1L << width[field]) - 1;
    }

    public long guards(int wordIndex) {
        return guards[wordIndex];
    }

    /** Returns the bits that fields up to these bounds can set, in a packing of one word. */
    public long mask(long[] bounds) {
        long mask = 0;
        for (int i = 0; i < bounds.length; i++) {
            mask |= ((1L << Fields.bits(bounds[i])) - 1) << shift[i];
        }
        return mask;
    }

    public boolean holds(long[] fields) {
        for (int i = 0; i < fields.length; i++) {
            if (fields[i] > capacity(i)) {
                return false;
            }
        }
        return true;
    }

    public long field(long monomial, int field) {
        return Mem.getLong(monomial + 8L * word[field]) >>> shift[field] & capacity(field);
    }

    public void unpack(long monomial, long[] fields) {
        for (int i = 0; i < fields.length; i++) {
            fields[i] = field(monomial, i);
        }
    }

    public void exponents(long monomial, long[] exponents) {
        unpack(monomial, exponents);
        Fields.toExponents(order, exponents);
    }

    /** Returns one exponent without unpacking the others, where the order allows. */
    public long exponent(long monomial, int variable) {
        int n = fields();
        if (order == MonomialOrder.LEX) {
            return field(monomial, variable);
        }
        if (order == MonomialOrder.GREVLEX) {
            return field(monomial, n - 1 - variable) - (variable == 0 ? 0 : field(monomial, n - variable));
        }
        if (variable + 1 < n) {
            return field(monomial, variable + 1);
        }
        long rest = field(monomial, 0);
        for (int i = 1; i < n; i++) {
            rest -= field(monomial, i);
        }
        return rest;
    }

    /** In a packing of one word, returns a power of a variable, or -1 if it does not fit. */
    public long power(int variable, long exponent) {
        if (order == MonomialOrder.LEX) {
            return exponent <= capacity(variable) ? exponent << shift[variable] : -1;
        }
        long[] fields = Fields.ofPower(order, fields(), variable, exponent);
        return holds(fields) ? pack(fields)[0] : -1;
    }

    /** Packs fields that this packing holds. */
    public void pack(long[] fields, long[] words) {
        Arrays.fill(words, 0);
        for (int i = 0; i < fields.length; i++) {
            words[word[i]] |= fields[i] << shift[i];
        }
    }

    public long[] pack(long[] fields) {
        long[] words = new long[words()];
        pack(fields, words);
        return words;
    }

    /** Returns the fields of packed words, each with its guard bit, so that an overflowed sum reads true. */
    public long[] unpack(long[] words) {
        long[] fields = new long[fields()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = words[word[i]] >>> shift[i] & (capacity(i) << 1 | 1);
        }
        return fields;
    }

    /**
     * Returns how to repack a monomial that another packing holds too. Each move is four entries: a word here and the mask of some
     * of its fields, then a word there and their mask in it. Words there come in order, and each at least once.
     */
    public long[] movesTo(Packing other) {
        long[] moves = new long[4 * (words() + other.words())];
        int m = 0;
        for (int i = 0; i < word.length; i++) {
            m += i > 0 && (word[i] != word[i - 1] || other.word[i] != other.word[i - 1]) ? 4 : 0;
            long bits = Math.min(capacity(i), other.capacity(i));
            moves[m] = word[i];
            moves[m + 1] |= bits << shift[i];
            moves[m + 2] = other.word[i];
            moves[m + 3] |= bits << other.shift[i];
        }
        return Arrays.copyOf(moves, m + 4);
    }

    /** Writes the quotient of two monomials and returns true, or returns false if there is none. */
    public boolean divide(long[] dividend, long[] divisor, long[] quotient) {
        quotient[0] = dividend[0] - divisor[0];
        long borrows = quotient[0] & guards[0];
        for (int i = 1; i < guards.length; i++) {
            quotient[i] = dividend[i] - divisor[i];
            borrows |= quotient[i] & guards[i];
        }
        return borrows == 0 && (order == MonomialOrder.LEX || isMonomial(quotient));
    }

    /** Returns whether no field of a monomial is above that of another. */
    public boolean isWithin(long[] monomial, long[] bounds) {
        long borrows = (bounds[0] - monomial[0]) & guards[0];
        for (int i = 1; i < guards.length; i++) {
            borrows |= (bounds[i] - monomial[i]) & guards[i];
        }
        return borrows == 0;
    }

    /** In a graded order, fields that are not negative may still stand for a negative exponent. */
    public boolean isMonomial(long[] words) {
        long allowed = Long.MAX_VALUE;
        for (int i = 0; i < word.length && order != MonomialOrder.LEX; i++) {
            long value = words[word[i]] >>> shift[i] & capacity(i);
            if (value > allowed) {
                return false;
            }
            allowed = i == 0 || order == MonomialOrder.GREVLEX ? value : allowed - value;
        }
        return true;
    }

    /** Returns why words from outside are no monomial of this packing, or null if they are one. */
    public @Nullable String defect(long[] words) {
        for (int w = 0; w < words.length; w++) {
            if ((words[w] & ~fieldBits[w]) != 0) {
                return "a monomial has a guard bit set, or bits outside its fields";
            }
            // Only a field that fills its word can pass the limit.
            if (guards[w] == Long.MIN_VALUE && words[w] > Fields.MAX) {
                return "an exponent is out of range";
            }
        }
        return isMonomial(words) ? null : "an exponent is out of range";
    }

    /** Compares two monomials in memory. */
    public int compare(long x, long y) {
        int result = Long.compare(Mem.getLong(x), Mem.getLong(y));
        for (int i = 1; i < guards.length && result == 0; i++) {
            result = Long.compare(Mem.getLong(x + 8L * i), Mem.getLong(y + 8L * i));
        }
        return result;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Packing that
                        && order == that.order
                        && Arrays.equals(width, that.width)
                        && Arrays.equals(word, that.word));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(width);
    }
}
