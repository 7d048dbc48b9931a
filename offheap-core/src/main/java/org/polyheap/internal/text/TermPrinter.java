package org.polyheap.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.TextFormat;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.PrintLayout;

/** Prints integer or residue terms with a kernel, in the formats that differ only in the sign of a power. It lives in one frame. */
final class TermPrinter {
    /** The text of one call of the kernel, unless a single term is longer. */
    private static final int ROOM = 1 << 16;

    private static final int MOST_VARIABLES = 1 << 10;

    /** The terms in the text that {@link #print} last returned. */
    int printed;

    private final Work work;
    private final long table;
    private final int mostTerms;
    private final long out;

    /** Whether the text needs no decoding. */
    private boolean ascii = true;

    /** Prepares for terms with the domain and the packing of a model. */
    TermPrinter(Work work, Terms model, List<String> names, TextFormat format) {
        Packing packing = model.packing;
        int count = names.size();
        List<byte[]> spelled = new ArrayList<>(count);
        int nameBytes = 0;
        for (String name : names) {
            spelled.add(name.getBytes(StandardCharsets.UTF_8));
            nameBytes += spelled.getLast().length + Long.BYTES;
        }
        int termRoom = PrintLayout.TERM_ROOM + nameBytes + PrintLayout.POWER_ROOM * count;
        long fieldsStart = PrintLayout.VARIABLES + (long) PrintLayout.VARIABLE_BYTES * count;
        long namesStart = fieldsStart + (long) PrintLayout.FIELD_BYTES * count;
        this.work = work;
        this.mostTerms = Math.clamp(ROOM / termRoom, 1, model.count());
        this.table = work.buffer(namesStart + nameBytes + (long) termRoom * mostTerms)
                .address();
        this.out = table + namesStart + nameBytes;
        Mem.putLong(table + PrintLayout.COEFFICIENT_WORDS, model.domain.bytes() / Long.BYTES);
        Mem.putLong(table + PrintLayout.STARS, format == TextFormat.PYTHON ? 1 : 0);
        Mem.putLong(table + PrintLayout.COUNT, count);
        Mem.putLong(table + PrintLayout.FIELDS, table + fieldsStart);
        long name = table + namesStart;
        for (int v = 0; v < count; v++) {
            long variable = table + PrintLayout.VARIABLES + (long) PrintLayout.VARIABLE_BYTES * v;
            int[] fields = Fields.ofExponent(packing.order(), count, v);
            putField(table + fieldsStart + (long) PrintLayout.FIELD_BYTES * v, packing, v);
            putField(variable, packing, fields[0]);
            Mem.putLong(variable + PrintLayout.MINUS_FROM, fields[0] + 1L);
            Mem.putLong(variable + PrintLayout.MINUS_TO, (long) fields[0] + fields.length);
            Mem.putLong(variable + PrintLayout.NAME, name);
            Mem.putLong(variable + PrintLayout.NAME_LENGTH, spelled.get(v).length);
            for (byte letter : spelled.get(v)) {
                Mem.putByte(name++, letter);
                ascii &= letter > 0;
            }
        }
    }

    static boolean suits(Terms terms, TextFormat format) {
        return format != TextFormat.LATEX
                && format != TextFormat.GP
                && !(terms.domain instanceof Fractions || terms.domain instanceof Doubles || terms.hasDenominator())
                && terms.packing.fields() <= MOST_VARIABLES;
    }

    /** Returns the text of the first terms in a range, each after its sign between blanks. A long integer ends it. */
    String print(Terms terms, int from, int to) {
        long result = Kernels.active()
                .passes()
                .print(table, terms.at(from), terms.stride, Math.min(mostTerms, to - from), out);
        printed = (int) (result >>> Integer.SIZE);
        work.tick((long) printed * terms.packing.fields());
        return new String(
                Mem.getBytes(out, (int) result), ascii ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    private static void putField(long address, Packing packing, int field) {
        Mem.putLong(address, (long) Long.SIZE * packing.word(field) + packing.shift(field));
        Mem.putLong(address + Long.BYTES, packing.capacity(field));
    }
}
