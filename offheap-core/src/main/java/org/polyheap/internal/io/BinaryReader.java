package org.polyheap.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.polyheap.MonomialOrder;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.text.Names;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.Variables;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Reads one binary record, and checks that it holds a polynomial in canonical form. Counts only bound its loops: memory
 * grows with the data that has arrived.
 */
public final class BinaryReader {
    /** A longer integer is gathered in a buffer that grows, before room is made for it. */
    private static final int TRUSTED_LIMBS = 1024;

    private final Work work;
    private final FrameReader in;
    private final Buffer gathered;
    private final Scalar scratch;
    private final Space space;
    private final Variables variables;

    private long announced = 1;
    private int rows;
    private int columns;

    /** Reads a record's ring, after any records that announce a list or a table. */
    public BinaryReader(Work work, InputStream stream) throws IOException {
        this.work = work;
        FrameReader first = new FrameReader(stream, work);
        while (first.version == FrameWriter.LIST) {
            announced = Math.max(announced, first.longCount("the length of a list"));
            first.finish();
            first = new FrameReader(stream, work);
        }
        if (first.version == FrameWriter.TABLE) {
            rows = first.count(Integer.MAX_VALUE, "the number of rows");
            columns = first.count(Integer.MAX_VALUE, "the number of columns");
            first.finish();
            require(rows > 0 && columns > 0, "a table is empty");
            first = new FrameReader(stream, work);
            require(first.version == FrameWriter.POLYNOMIAL, "a table lies inside another");
        }
        this.in = first;
        this.gathered = work.buffer(0);
        this.scratch = new Scalar(work);
        int code = in.count(BinaryWriter.DOUBLES, "the domain");
        Domain domain = code == BinaryWriter.DOUBLES ? Doubles.DOMAIN : Integers.DOMAIN;
        if (code == BinaryWriter.RESIDUES) {
            BigInteger modulus = integer();
            require(modulus.compareTo(BigInteger.ONE) > 0, "the modulus is below 2");
            domain = BigResidues.modulo(modulus);
        }
        MonomialOrder order = BinaryWriter.ORDERS.get(in.count(BinaryWriter.ORDERS.size() - 1, "the order"));
        this.variables = variables();
        this.space = Space.of(
                domain, code == BinaryWriter.RATIONALS, order, variables.names().size());
    }

    /** Returns the least number of values that the data holds from this one on. */
    long announced() {
        return announced;
    }

    /** Returns the rows of the table that this polynomial starts, or 0 if it starts none. */
    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Refuses the start of a table. */
    public BinaryReader ofPolynomial() {
        if (rows > 0) {
            throw new PolynomialFormatException("the binary data holds "
                    + (rows == 1 && columns == 1 ? "a rational function" : "a matrix")
                    + " where a polynomial was expected" + (rows == 1 && columns == 1 ? Reading.FRACTIONS : ""));
        }
        return this;
    }

    public Space space() {
        return space;
    }

    public Variables ringVariables() {
        return variables;
    }

    /** Reads the rest of the record. */
    public Terms terms() throws IOException {
        Body body = new Body();
        if (body.count > TermWriter.MAX_TERMS) {
            throw new PolynomialFormatException("the binary data announces " + body.count
                    + " terms, which is more than a polynomial holds; PolynomialRing.readInParts reads it");
        }
        return body.next(Long.MAX_VALUE);
    }

    /** Reads the rest of the record in parts of about this size, none of them zero. Each is freed after its call. */
    public void forEachPart(long bytes, Consumer<Terms> consumer) throws IOException {
        Body body = new Body();
        do {
            try (var _ = work.frame()) {
                Terms part = body.next(bytes);
                if (!part.isZero()) {
                    consumer.accept(part);
                }
            }
        } while (body.read < body.count);
    }

    /** What follows a record's ring. */
    private final class Body {
        private final Packing packing;
        private final BigInteger denominator;
        private final Domain domain;
        private final long count;
        private final long[] previous;
        private final long[] words;
        private long read;

        Body() throws IOException {
            int[] sizes = new int[space.variables()];
            for (int f = 0; f < sizes.length; f++) {
                sizes[f] = in.count(Long.SIZE, "a field's size");
                require(sizes[f] >= 2, "a field's size is out of range");
            }
            this.packing = Packing.ofSizes(space.order(), sizes);
            this.denominator = space.rational() ? integer() : BigInteger.ONE;
            require(denominator.signum() >= 0, "the denominator is negative");
            this.domain = denominator.signum() == 0 ? Fractions.DOMAIN : space.domain();
            this.count = in.longCount("the number of terms");
            this.previous = new long[packing.words()];
            this.words = new long[packing.words()];
        }

        /** Reads terms until they take this many bytes or the record ends. */
        Terms next(long bytes) throws IOException {
            CoefficientCheck check = new CoefficientCheck(work, domain);
            TermWriter out = new TermWriter(work, domain, packing, 0);
            for (; read < count && (bytes == Long.MAX_VALUE || out.terms().bytes() < bytes); read++) {
                for (int w = 0; w < words.length; w++) {
                    previous[w] = words[w];
                    words[w] = in.word();
                }
                String defect = packing.defect(words);
                if (defect != null) {
                    throw FrameReader.corrupt(defect);
                }
                require(read == 0 || Words.compare(previous, words) > 0, "the terms are out of order");
                coefficient(domain, check, out);
                out.commit(words);
                work.progress((double) read / count);
            }
            if (read == count) {
                in.finish();
            }
            Terms terms = out.finish();
            return denominator.signum() == 0 ? Rationals.settle(work, terms) : Rationals.over(work, terms, denominator);
        }
    }

    private void coefficient(Domain domain, CoefficientCheck check, Sink out) throws IOException {
        long slot = out.slot();
        if (domain.heads() == 0) {
            Mem.putLong(slot, in.word());
        }
        for (int h = 0; h < domain.heads(); h++) {
            integer(slot + (long) h * Heads.BYTES, out.limbs);
        }
        String defect = check.defect(slot);
        if (defect != null) {
            throw FrameReader.corrupt(defect);
        }
    }

    private BigInteger integer() throws IOException {
        return integer(scratch.clear().slot(), scratch.limbs) ? Heads.read(scratch.slot()) : BigInteger.ZERO;
    }

    /** Reads an integer into a head, unless it is zero. */
    private boolean integer(long head, Limbs limbs) throws IOException {
        int code = in.count(2 * Work.MAX_LIMBS + 1, "an integer's length");
        int length = code >> 1;
        long room = length <= TRUSTED_LIMBS ? limbs.reserve(length) : 0;
        for (int i = 0; i < length; i++) {
            long limb = in.word();
            Mem.putLong(
                    (length <= TRUSTED_LIMBS
                                    ? room
                                    : gathered.grow(8L * (i + 1)).address())
                            + 8L * i,
                    limb);
        }
        if (length > TRUSTED_LIMBS) {
            room = limbs.reserve(length);
            Mem.move(gathered.address(), room, 8L * length);
        }
        require(Heads.normalized(room, length) == length, "an integer has a leading zero");
        limbs.advance(room + 8L * length);
        Heads.set(head, (code & 1) == 0 ? length : -length, room);
        return length > 0;
    }

    private Variables variables() throws IOException {
        List<String> names = new ArrayList<>();
        for (int left = in.count(Integer.MAX_VALUE, "the number of variables"); left > 0; left--) {
            StringBuilder name = new StringBuilder();
            for (int length = in.count(Names.MAX_LENGTH, "a name's length"); length > 0; length--) {
                name.appendCodePoint(in.count(Character.MAX_CODE_POINT, "a character"));
            }
            require(!name.isEmpty(), "a name is empty");
            names.add(name.toString());
        }
        try {
            return new Variables(names);
        } catch (IllegalArgumentException e) {
            throw FrameReader.corrupt(String.valueOf(e.getMessage()));
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw FrameReader.corrupt(otherwise);
        }
    }
}
