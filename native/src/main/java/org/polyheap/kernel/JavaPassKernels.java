package org.polyheap.kernel;

/** The Java twins of the C kernels for one pass over terms. */
record JavaPassKernels() implements PassKernels {
    private static final int HEAD = 16;

    @Override
    public long combine(long state, int steps) {
        long words = Mem.getLong(state + PassLayout.WORDS);
        long modulus = Mem.getLong(state + PassLayout.MODULUS);
        long before = modulus == 0 ? HEAD : Long.BYTES;
        for (int step = 0; ; step++) {
            int taken = 0;
            for (int j = 0; j < Mem.getLong(state + PassLayout.COUNT); j++) {
                taken |= hasEnded(stream(state, j)) ? 0 : 1 << j;
            }
            if (taken == 0 || step == steps) {
                return taken == 0 ? DONE : 0;
            }
            long to = Mem.getLong(state + PassLayout.TO);
            Mem.check(to, before + 8 * words);
            for (long w = 0; w < words; w++) {
                taken = keepGreatest(state, taken, before, 8 * w, to);
            }
            boolean written;
            if (modulus != 0) {
                written = sumResidues(state, taken, modulus, to);
            } else {
                int length = 0;
                for (int rest = taken; rest != 0; rest &= rest - 1) {
                    length = Math.max(length, length(next(state, rest)));
                }
                if (!hasRoom(state, length, length + 2)) {
                    return length + 2L;
                }
                written = sumIntegers(state, taken, length, to);
            }
            add(state + (written ? PassLayout.TO : PassLayout.CANCELLED), written ? before + 8 * words : 1);
            for (int rest = taken; rest != 0; rest &= rest - 1) {
                add(stream(state, Integer.numberOfTrailingZeros(rest)) + PassLayout.NEXT, before + 8 * words);
            }
        }
    }

    @Override
    public long derive(long state, int steps, long plusPlace, long plusMask, long minusPlace, long minusMask) {
        long stream = stream(state, 0);
        long stride = HEAD + 8 * Mem.getLong(state + PassLayout.WORDS);
        for (int step = 0; step < steps && !hasEnded(stream); step++) {
            long from = Mem.getLong(stream + PassLayout.NEXT);
            long exponent = field(from + HEAD, plusPlace, plusMask) - field(from + HEAD, minusPlace, minusMask);
            if (exponent != 0) {
                int length = length(from);
                if (!hasRoom(state, length, length + 1)) {
                    return length + 1L;
                }
                long to = add(state + PassLayout.TO, stride);
                addMultiple(startSum(state, length), length, from, exponent);
                finishSum(state, length, to);
                for (long w = 0; HEAD + w < stride; w += 8) {
                    Mem.putLong(
                            to + HEAD + w,
                            Mem.getLong(from + HEAD + w) + Mem.getLong(Mem.getLong(stream + PassLayout.SHIFT) + w));
                }
            }
            add(stream + PassLayout.NEXT, stride);
        }
        return hasEnded(stream) ? DONE : 0;
    }

    @Override
    public long greatest(long first, int stride, int count, long guards, long greatest) {
        long result = greatest;
        for (int i = 0; i < count; i++) {
            long next = Mem.getLong(first + (long) i * stride);
            long done = 0;
            for (long rest = ((result - next) & guards) == 0 ? 0 : guards; rest != 0; rest &= rest - 1) {
                long mask = (rest ^ (rest - 1)) & ~done;
                result = (result & ~mask) | Math.max(result & mask, next & mask);
                done |= mask;
            }
        }
        return result;
    }

    @Override
    public void moveFields(
            long from, int fromStride, long to, int toStride, int count, long fromMask, long toMask, boolean keeps) {
        for (long i = 0; i < count; i++) {
            long fields = Long.expand(Long.compress(Mem.getLong(from + i * fromStride), fromMask), toMask);
            Mem.putLong(to + i * toStride, fields | (keeps ? Mem.getLong(to + i * toStride) : 0));
        }
    }

    @Override
    public void copyColumns(long from, int fromStride, long to, int toStride, int count, int words) {
        for (long i = 0; i < count; i++) {
            Mem.copyWords(from + i * fromStride, to + i * toStride, 8L * words);
        }
    }

    @Override
    public void offset(long from, long to, int count, int words, long offsets) {
        for (long term = 0; term < 8L * words * count; term += 8L * words) {
            for (long w = 0; w < 8L * words; w += 8) {
                Mem.putLong(to + term + w, Mem.getLong(from + term + w) + Mem.getLong(offsets + w));
            }
        }
    }

    @Override
    public long print(long table, long terms, int stride, int count, long out) {
        return JavaPrinting.print(table, terms, stride, count, out);
    }

    /** Writes the greatest value that a set of streams has in one word of the monomial, and returns those that have it. */
    private static int keepGreatest(long state, int streams, long before, long offset, long to) {
        long greatest = -1;
        int kept = 0;
        for (int rest = streams; rest != 0; rest &= rest - 1) {
            long shift = Mem.getLong(stream(state, Integer.numberOfTrailingZeros(rest)) + PassLayout.SHIFT);
            long value = Mem.getLong(next(state, rest) + before + offset) + Mem.getLong(shift + offset);
            kept = (value > greatest ? 0 : kept) | (value >= greatest ? rest & -rest : 0);
            greatest = Math.max(greatest, value);
        }
        Mem.putLong(to + before + offset, greatest);
        return kept;
    }

    private static boolean sumResidues(long state, int taken, long modulus, long to) {
        long sum = 0;
        for (int rest = taken; rest != 0; rest &= rest - 1) {
            long stream = stream(state, Integer.numberOfTrailingZeros(rest));
            long x = Mem.getLong(next(state, rest));
            long quotient = Math.unsignedMultiplyHigh(x, Mem.getLong(stream + PassLayout.COMPANION));
            long product = x * Mem.getLong(stream + PassLayout.FACTOR) - quotient * modulus - modulus;
            sum += product < 0 ? product : product - modulus;
            sum += sum < 0 ? modulus : 0;
        }
        Mem.putLong(to, sum);
        return sum != 0;
    }

    private static boolean sumIntegers(long state, int taken, int length, long to) {
        long sum = startSum(state, length);
        for (int rest = taken; rest != 0; rest &= rest - 1) {
            long factor = Mem.getLong(stream(state, Integer.numberOfTrailingZeros(rest)) + PassLayout.FACTOR);
            addMultiple(sum, length, next(state, rest), factor);
        }
        return finishSum(state, length, to);
    }

    /** Returns the room as a two's complement zero, of one limb more than a length. */
    private static long startSum(long state, int length) {
        long room = Mem.getLong(state + PassLayout.ROOM);
        for (int i = 0; i <= length; i++) {
            Mem.putLong(room + 8L * i, 0);
        }
        return room;
    }

    private static void addMultiple(long sum, int length, long head, long factor) {
        long sign = (Mem.getInt(head + 4) ^ factor) >> 63;
        Products.addRow(sum, length + 1, Math.abs(factor), Mem.getLong(head + 8), length(head), sign);
    }

    private static boolean finishSum(long state, int length, long to) {
        long room = Mem.getLong(state + PassLayout.ROOM);
        int size = Products.unload(length + 1, room, room);
        Mem.putLong(to, (long) size << 32 | Math.abs(size));
        Mem.putLong(to + 8, room);
        add(state + PassLayout.ROOM, 8L * Math.abs(size));
        return size != 0;
    }

    private static boolean hasRoom(long state, int length, int wanted) {
        long room = Mem.getLong(state + PassLayout.ROOM);
        boolean has = length <= PassLayout.MOST_LIMBS && 8L * wanted <= Mem.getLong(state + PassLayout.ROOM_END) - room;
        Mem.check(room, has ? 8L * wanted : 0);
        return has;
    }

    static long field(long monomial, long place, long mask) {
        return Mem.getLong(monomial + 8 * (place / 64)) >>> (place % 64) & mask;
    }

    private static long stream(long state, int index) {
        return state + PassLayout.STREAMS + (long) PassLayout.STREAM_BYTES * index;
    }

    /** Returns the next term of the first of a set of streams. */
    private static long next(long state, int streams) {
        return Mem.getLong(stream(state, Integer.numberOfTrailingZeros(streams)) + PassLayout.NEXT);
    }

    private static boolean hasEnded(long stream) {
        return Mem.getLong(stream + PassLayout.NEXT) == Mem.getLong(stream + PassLayout.END);
    }

    private static int length(long head) {
        return Math.abs(Mem.getInt(head + 4));
    }

    /** Adds to a word and returns what it was. */
    private static long add(long address, long amount) {
        long old = Mem.getLong(address);
        Mem.putLong(address, old + amount);
        return old;
    }
}
