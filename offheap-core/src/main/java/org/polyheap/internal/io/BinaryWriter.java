package org.polyheap.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Writes one polynomial, with its ring, as a binary record. */
public final class BinaryWriter {
    // The codes of the domains.
    static final int INTEGERS = 0;
    static final int RATIONALS = 1;
    static final int RESIDUES = 2;
    static final int DOUBLES = 3;

    /** The orders, by their codes. */
    static final List<MonomialOrder> ORDERS = List.of(MonomialOrder.LEX, MonomialOrder.GRLEX, MonomialOrder.GREVLEX);

    private final Work work;
    private final FrameWriter out;

    /** Starts a record of this many terms, with the domain, the packing and the denominator of the given ones. */
    public BinaryWriter(Algebra algebra, List<String> variables, Terms terms, long count, OutputStream stream)
            throws IOException {
        this.work = algebra.work();
        Space space = algebra.space();
        Domain domain = terms.domain;
        this.out = new FrameWriter(stream, FrameWriter.POLYNOMIAL, 64 + 64 * count);
        boolean residues = domain.characteristic().signum() > 0;
        out.count(space.rational() ? RATIONALS : residues ? RESIDUES : domain instanceof Doubles ? DOUBLES : INTEGERS);
        if (residues) {
            integer(Scalar.of(work, domain.characteristic()).slot(), out);
        }
        out.count(ORDERS.indexOf(space.order()));
        out.count(variables.size());
        for (String name : variables) {
            out.count(name.codePointCount(0, name.length()));
            for (int c : name.codePoints().toArray()) {
                out.count(c);
            }
        }
        for (int f = 0; f < variables.size(); f++) {
            out.count(terms.packing.size(f));
        }
        if (space.rational()) {
            integer(
                    Scalar.of(work, domain instanceof Fractions ? BigInteger.ZERO : terms.denominator())
                            .slot(),
                    out);
        }
        out.count(count);
    }

    public static void write(Algebra algebra, List<String> variables, Terms terms, OutputStream stream)
            throws IOException {
        BinaryWriter writer = new BinaryWriter(algebra, variables, terms, terms.count(), stream);
        for (int i = 0; i < terms.count(); i++) {
            writer.term(terms, i);
            writer.work.progress((double) i / terms.count());
        }
        writer.finish();
    }

    public void append(Terms terms) throws IOException {
        for (int i = 0; i < terms.count(); i++) {
            term(terms, i);
        }
    }

    public void finish() throws IOException {
        out.finish();
    }

    /** Announces a table of quotients, whose numerators and denominators follow as polynomials, row by row. */
    public static void announce(int rows, int columns, OutputStream stream) throws IOException {
        FrameWriter table = new FrameWriter(stream, FrameWriter.TABLE, 0);
        table.count(rows);
        table.count(columns);
        table.finish();
    }

    /** Announces that at least this many values follow. */
    public static void announceList(long count, OutputStream stream) throws IOException {
        FrameWriter list = new FrameWriter(stream, FrameWriter.LIST, 0);
        list.count(count);
        list.finish();
    }

    private void term(Terms terms, int index) throws IOException {
        work.tick(terms.packing.words() + (long) terms.domain.limbs(terms.at(index)));
        for (int w = 0; w < terms.packing.words(); w++) {
            out.word(Mem.getLong(terms.monomial(index) + 8L * w));
        }
        int heads = terms.domain.heads();
        if (heads == 0) {
            out.word(Mem.getLong(terms.at(index)));
        }
        for (int h = 0; h < heads; h++) {
            integer(terms.at(index) + (long) h * Heads.BYTES, out);
        }
    }

    private static void integer(long head, FrameWriter out) throws IOException {
        int length = Heads.length(head);
        out.count(2L * length + (Heads.size(head) < 0 ? 1 : 0));
        for (int i = 0; i < length; i++) {
            out.word(Heads.limb(head, i));
        }
    }
}
