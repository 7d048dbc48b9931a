package org.polyheap.kernel;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** The Java twin of {@link PassKernels#print}. */
final class JavaPrinting {
    private JavaPrinting() {}

    static long print(long table, long terms, int stride, int count, long out) {
        boolean heads = Mem.getLong(table + PrintLayout.COEFFICIENT_WORDS) == 2;
        StringBuilder text = new StringBuilder();
        long done = 0;
        for (long term = terms; done < count; done++, term += stride) {
            int size = heads ? Mem.getInt(term + 4) : 1;
            if (Math.abs(size) > PrintLayout.MOST_LIMBS) {
                break;
            }
            text.append(size < 0 ? " - " : " + ");
            int first = text.length();
            appendUnlessOne(heads ? Mem.getLong(term + 8) : term, Math.abs(size), text);
            for (long v = 0; v < Mem.getLong(table + PrintLayout.COUNT); v++) {
                long variable = table + PrintLayout.VARIABLES + PrintLayout.VARIABLE_BYTES * v;
                appendPower(table, variable, term + (heads ? 16 : 8), text.length() > first, text);
            }
            text.append(text.length() == first ? "1" : "");
        }
        // The C kernel writes whole words.
        Mem.check(out, text.length() + 8L);
        for (int i = 0; i < text.length(); i++) {
            Mem.putByte(out + i, (byte) text.charAt(i));
        }
        return done << 32 | text.length();
    }

    private static void appendUnlessOne(long limbs, int length, StringBuilder text) {
        long low = Mem.getLong(limbs);
        if (length > 1 || low < 0) {
            ByteBuffer bytes = ByteBuffer.allocate(8 * length);
            for (int i = length - 1; i >= 0; i--) {
                bytes.putLong(Mem.getLong(limbs + 8L * i));
            }
            text.append(new BigInteger(1, bytes.array()));
        } else if (low > 1) {
            text.append(low);
        }
    }

    private static void appendPower(long table, long variable, long monomial, boolean started, StringBuilder text) {
        long exponent = field(monomial, variable);
        for (long f = Mem.getLong(variable + PrintLayout.MINUS_FROM);
                f < Mem.getLong(variable + PrintLayout.MINUS_TO);
                f++) {
            exponent -= field(monomial, Mem.getLong(table + PrintLayout.FIELDS) + PrintLayout.FIELD_BYTES * f);
        }
        if (exponent > 0) {
            text.append(started ? "*" : "");
            long name = Mem.getLong(variable + PrintLayout.NAME);
            long length = Mem.getLong(variable + PrintLayout.NAME_LENGTH);
            Mem.check(name, length + (-length & 7));
            for (long i = 0; i < length; i++) {
                text.append((char) (Mem.getByte(name + i) & 0xff));
            }
        }
        if (exponent > 1) {
            text.append(Mem.getLong(table + PrintLayout.STARS) == 1 ? "**" : "^")
                    .append(exponent);
        }
    }

    private static long field(long monomial, long field) {
        return JavaPassKernels.field(monomial, Mem.getLong(field), Mem.getLong(field + 8));
    }
}
