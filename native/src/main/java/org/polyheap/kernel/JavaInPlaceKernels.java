package org.polyheap.kernel;

/** The Java twins of the C kernels for addition in place. */
record JavaInPlaceKernels() implements InPlaceKernels {
    private static final int HEAD = 16;

    @Override
    public void match(long state, int steps) {
        long stride = 8 * Mem.getLong(state + SumLayout.TERM_WORDS);
        long coefficient = 8 * Mem.getLong(state + SumLayout.COEFFICIENT_WORDS);
        long i = Mem.getLong(state + SumLayout.SUM_MATCHED);
        long j = Mem.getLong(state + SumLayout.ADDEND_MATCHED);
        long like = Mem.getLong(state + SumLayout.LIKE_COUNT);
        Mem.check(
                Mem.getLong(state + SumLayout.LIKE),
                SumLayout.MATCH_BYTES * Mem.getLong(state + SumLayout.ADDEND_COUNT));
        Mem.check(
                Mem.getLong(state + SumLayout.FRESH),
                SumLayout.MATCH_BYTES * Mem.getLong(state + SumLayout.ADDEND_COUNT));
        for (int step = 0; step < steps && j < Mem.getLong(state + SumLayout.ADDEND_COUNT); step++) {
            long x = Mem.getLong(state + SumLayout.SUM) + i * stride;
            long y = Mem.getLong(state + SumLayout.ADDEND) + j * stride;
            long order = i < Mem.getLong(state + SumLayout.SUM_COUNT) ? 0 : -1;
            for (long w = coefficient; w < stride && order == 0; w += 8) {
                order = Mem.getLong(x + w) - Mem.getLong(y + w);
            }
            if (order == 0) {
                Mem.putLong(Mem.getLong(state + SumLayout.LIKE) + SumLayout.MATCH_BYTES * like++, j << 32 | i);
                int longer = coefficient < HEAD ? -1 : Math.max(length(x), length(y));
                add(state + SumLayout.CARRY_LIMBS, Mem.getInt(x) <= longer ? longer + 1 : 0);
            } else if (order < 0) {
                Mem.putLong(Mem.getLong(state + SumLayout.FRESH) + SumLayout.MATCH_BYTES * (j - like), j << 32 | i);
                for (long head = y; head + HEAD <= y + coefficient; head += HEAD) {
                    add(state + SumLayout.NEW_LIMBS, SumLayout.roomFor(length(head)));
                }
            }
            i += order > 0 ? 1 : 0;
            j += order <= 0 ? 1 : 0;
        }
        Mem.putLong(state + SumLayout.SUM_MATCHED, i);
        Mem.putLong(state + SumLayout.ADDEND_MATCHED, j);
        Mem.putLong(state + SumLayout.LIKE_COUNT, like);
        Mem.putLong(state + SumLayout.FRESH_COUNT, j - like);
    }

    @Override
    public void addLike(long state, int from, int to) {
        long stride = 8 * Mem.getLong(state + SumLayout.TERM_WORDS);
        for (long k = from; k < to; k++) {
            long match = Mem.getLong(state + SumLayout.LIKE) + SumLayout.MATCH_BYTES * k;
            addInto(
                    state,
                    Mem.getLong(state + SumLayout.SUM) + stride * Mem.getInt(match),
                    Mem.getLong(state + SumLayout.ADDEND) + stride * Mem.getInt(match + 4));
        }
    }

    @Override
    public void copyNew(long state, int from, int to) {
        long stride = 8 * Mem.getLong(state + SumLayout.TERM_WORDS);
        long coefficient = 8 * Mem.getLong(state + SumLayout.COEFFICIENT_WORDS);
        for (long k = from; k < to; k++) {
            long copy = Mem.getLong(state + SumLayout.COPIES) + stride * k;
            Mem.copyWords(
                    Mem.getLong(state + SumLayout.ADDEND)
                            + stride * Mem.getInt(Mem.getLong(state + SumLayout.FRESH) + SumLayout.MATCH_BYTES * k + 4),
                    copy,
                    stride);
            for (long head = copy; head + HEAD <= copy + coefficient; head += HEAD) {
                int capacity = SumLayout.roomFor(length(head));
                long room = add(state + SumLayout.ROOM, 8L * capacity);
                Mem.copyWords(Mem.getLong(head + 8), room, 8L * length(head));
                set(head, capacity, Mem.getInt(head + 4) * Mem.getLong(state + SumLayout.SIGN), room);
            }
        }
    }

    @Override
    public void interleave(long state, int steps) {
        long stride = 8 * Mem.getLong(state + SumLayout.TERM_WORDS);
        long sum = Mem.getLong(state + SumLayout.SUM);
        long i = Mem.getLong(state + SumLayout.SUM_COUNT);
        long k = Mem.getLong(state + SumLayout.FRESH_COUNT);
        for (int step = 0; step < steps && k > 0; step++) {
            boolean old = Mem.getInt(Mem.getLong(state + SumLayout.FRESH) + SumLayout.MATCH_BYTES * (k - 1)) < i;
            long from = old ? sum + stride * --i : Mem.getLong(state + SumLayout.COPIES) + stride * --k;
            Mem.copyWords(from, sum + stride * (i + k), stride);
        }
        Mem.putLong(state + SumLayout.SUM_COUNT, i);
        Mem.putLong(state + SumLayout.FRESH_COUNT, k);
    }

    private static void addInto(long state, long x, long y) {
        int top = Math.max(length(x), length(y)) - 1;
        int length = top + 1;
        long differ = (Mem.getInt(x + 4) ^ Mem.getInt(y + 4) * Mem.getLong(state + SumLayout.SIGN)) >> 63;
        int needed = differ == 0 && Long.compareUnsigned(limb(x, top), ~limb(y, top)) >= 0 ? length + 1 : length;
        while (top > 0 && limb(x, top) == limb(y, top)) {
            top--;
        }
        boolean swap = Long.compareUnsigned(limb(x, top), limb(y, top)) < 0;
        int capacity = Mem.getInt(x);
        long limbs = Mem.getLong(x + 8);
        if (capacity < needed) {
            add(state + SumLayout.ABANDONED, capacity);
            capacity = length + 1;
            limbs = add(state + SumLayout.ROOM, 8L * capacity);
        }
        long carry = differ & 1;
        for (int k = 0; k < length; k++) {
            long larger = limb(swap ? y : x, k);
            long smaller = limb(swap ? x : y, k) ^ differ;
            Mem.putLong(limbs + 8L * k, larger + smaller + carry);
            carry = Products.carry(larger, smaller, larger + smaller + carry);
        }
        if (carry != 0 && differ == 0) {
            Mem.putLong(limbs + 8L * length++, 1);
        }
        while (length > 0 && Mem.getLong(limbs + 8L * (length - 1)) == 0) {
            length--;
        }
        add(state + SumLayout.ZEROS, length == 0 ? 1 : 0);
        set(x, capacity, (Mem.getInt(x + 4) < 0) != (swap && differ != 0) ? -length : length, limbs);
    }

    private static int length(long head) {
        return Math.abs(Mem.getInt(head + 4));
    }

    private static long limb(long head, int index) {
        return index < length(head) ? Mem.getLong(Mem.getLong(head + 8) + 8L * index) : 0;
    }

    private static void set(long head, int capacity, long size, long limbs) {
        Mem.putLong(head, size << 32 | capacity);
        Mem.putLong(head + 8, limbs);
    }

    /** Adds to a word and returns what it was. */
    private static long add(long address, long amount) {
        long old = Mem.getLong(address);
        Mem.putLong(address, old + amount);
        return old;
    }
}
