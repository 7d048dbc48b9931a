package org.polyheap.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.polyheap.SizeLimitException;
import org.polyheap.TextFormat;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Mpz;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Prints a polynomial, a few thousand characters at a time. */
public final class TextWriter {
    private static final int FLUSH_AT = 1 << 13;

    /** Terms over a common denominator are brought to lowest terms this many at a time. */
    private static final int BATCH = 1024;

    /** The most terms or groups in a sum for PARI/GP, whose parser recurses once for each. */
    private static final int GROUP = 256;

    /** The most text that the threads of one round may hold on the Java heap. */
    private static final long ROUND_CHARS = 1 << 24;

    private static final int DIGITS_PER_BYTE = 3;

    /** The longest exponent, with the signs around it. */
    private static final long EXPONENT_CHARS = 24;

    /** Fewer terms than this do not repay preparing a kernel. */
    private static final int KERNEL_FROM = 32;

    private final Work work;
    private final Appendable out;
    private final TextFormat format;
    private final List<String> names;
    private final long[] exponents;
    private final StringBuilder text = new StringBuilder();
    private final Buffer digits;
    private final boolean latex;
    private final long count;
    private @Nullable Decimal decimal;

    private long written;
    private long next;
    private String closing = "";

    private TextWriter(Work work, Appendable out, TextFormat format, List<String> names, long count) {
        this.work = work;
        this.count = count;
        this.out = out;
        this.format = format;
        this.names = names;
        this.exponents = new long[names.size()];
        this.digits = work.buffer(0);
        this.latex = format == TextFormat.LATEX;
    }

    public static void write(Work work, Terms terms, List<String> names, TextFormat format, Appendable out)
            throws IOException {
        long[] degrees = format == TextFormat.PLAIN ? new long[0] : Degrees.highest(work, terms);
        TextWriter writer = start(work, terms.domain, names, i -> degrees[i] > 0, format, terms.count(), out);
        for (long from = 0; from < terms.count(); from += BATCH) {
            writer.append(terms, from, Math.min(terms.count(), from + BATCH));
            work.progress((double) from / terms.count());
        }
        writer.finish();
    }

    /**
     * Starts a polynomial whose terms come in parts.
     *
     * @param used which variables it holds
     * @param count the number of its terms, which only the form for PARI/GP needs
     */
    public static TextWriter start(
            Work work,
            Domain domain,
            List<String> names,
            IntPredicate used,
            TextFormat format,
            long count,
            Appendable out)
            throws IOException {
        TextWriter writer = new TextWriter(
                work, out, format, format == TextFormat.PLAIN ? names : Spelling.of(names, format, used), count);
        if (format == TextFormat.GP && domain.characteristic().signum() > 0) {
            writer.text.append("Mod(1, ");
            writer.integer(Scalar.of(work, domain.characteristic()).slot());
            writer.text.append(")*(");
            writer.closing = ")";
        }
        return writer;
    }

    /** Writes the next terms, of at most this many bytes each. Threads print them in rounds, and the caller writes the text. */
    public void appendOnThreads(Terms terms, long termBytes) throws IOException {
        long longest = DIGITS_PER_BYTE * termBytes
                + names.stream()
                        .mapToLong(name -> name.length() + EXPONENT_CHARS)
                        .sum();
        long round = ROUND_CHARS / longest;
        boolean parallel = work.threads() > 1 && Math.min(round, terms.count()) >= 2 * BATCH;
        long step = parallel ? round : BATCH;
        for (long from = 0; from < terms.count(); from += step) {
            long to = Math.min(terms.count(), from + step);
            if (parallel) {
                appendRound(terms, from, to);
            } else {
                append(terms, from, to);
            }
        }
    }

    public void finish() throws IOException {
        text.append(next == 0 ? "0" : "").append(closing);
        flush();
    }

    private void appendRound(Terms terms, long from, long to) throws IOException {
        StringBuilder[] texts = new StringBuilder[(int) Math.ceilDiv(to - from, BATCH)];
        Pipeline.each(work, true, texts.length, (share, i) -> {
            long first = from + (long) i * BATCH;
            texts[i] = new StringBuilder();
            try (var _ = share.frame()) {
                TextWriter writer = new TextWriter(share, texts[i], format, names, count);
                writer.next = next + first - from;
                writer.append(terms, first, Math.min(to, first + BATCH));
                writer.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        next += to - from;
        for (StringBuilder batch : texts) {
            text.append(batch);
            flush();
        }
    }

    private void append(Terms terms, long from, long to) throws IOException {
        try (var _ = work.frame()) {
            Terms slice = terms.slice(work, (int) from, (int) to);
            Terms batch = slice.hasDenominator() ? Rationals.fractions(work, slice) : slice;
            TermPrinter printer = batch.count() >= KERNEL_FROM && TermPrinter.suits(batch, format)
                    ? new TermPrinter(work, batch, names, format)
                    : null;
            for (int i = 0; i < batch.count(); ) {
                // The very first term has no blanks around its sign.
                String run = printer == null || next == 0 ? "" : printer.print(batch, i, batch.count());
                int taken = printer == null || run.isEmpty() ? 1 : printer.printed;
                if (run.isEmpty()) {
                    grouped(batch, i, next);
                } else {
                    flush();
                    emit(run);
                }
                i += taken;
                next += taken;
            }
        }
    }

    public static String toString(Work work, Terms terms, List<String> names, TextFormat format) {
        // Joining the pieces copies each once, where a builder would copy all of them whenever it grows.
        List<String> pieces = new ArrayList<>(1);
        Appendable out = new Appendable() {
            @Override
            public Appendable append(CharSequence piece) {
                pieces.add(piece.toString());
                return this;
            }

            @Override
            public Appendable append(CharSequence piece, int start, int end) {
                return append(piece.subSequence(start, end));
            }

            @Override
            public Appendable append(char letter) {
                return append(String.valueOf(letter));
            }
        };
        try {
            write(work, terms, names, format, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pieces.size() == 1 ? pieces.getFirst() : String.join("", pieces);
    }

    /** Writes the term at a position, with the parentheses of the groups that it starts or ends. */
    private void grouped(Terms batch, int index, long position) throws IOException {
        boolean first = position == 0;
        for (long size = GROUP; format == TextFormat.GP && size < count && position % size == 0; size *= GROUP) {
            text.append(first ? "(" : " + (");
            first = true;
        }
        term(batch, index, first);
        for (long size = GROUP;
                format == TextFormat.GP && size < count && ((position + 1) % size == 0 || position + 1 == count);
                size *= GROUP) {
            text.append(')');
        }
    }

    private void term(Terms terms, int index, boolean first) throws IOException {
        Domain domain = terms.domain;
        long x = terms.at(index);
        boolean negative = domain instanceof Doubles ? Mem.getDouble(x) < 0 : domain.heads() > 0 && Heads.size(x) < 0;
        text.append(first ? negative ? "-" : "" : negative ? " - " : " + ");
        terms.packing.exponents(terms.monomial(index), exponents);
        boolean constant = true;
        for (long exponent : exponents) {
            constant &= exponent == 0;
        }
        // Python would make a float of 1/2 in 1/2*x, and keeps x/2 exact.
        boolean divideLast =
                format == TextFormat.PYTHON && domain instanceof Fractions && !Heads.isUnit(Fractions.denominator(x));
        Domain factor = divideLast ? Integers.DOMAIN : domain;
        boolean started = constant || !isUnit(factor, x);
        if (started) {
            magnitude(factor, x);
        }
        for (int v = 0; v < exponents.length; v++) {
            if (exponents[v] > 0) {
                text.append(started ? latex ? " " : "*" : "").append(names.get(v));
                started = true;
                flushIfFull();
            }
            if (exponents[v] > 1) {
                text.append(latex ? "^{" : format == TextFormat.PYTHON ? "**" : "^")
                        .append(exponents[v])
                        .append(latex ? "}" : "");
            }
        }
        if (divideLast) {
            text.append('/');
            integer(Fractions.denominator(x));
        }
        work.tick(10L + exponents.length);
        flushIfFull();
    }

    private static boolean isUnit(Domain domain, long x) {
        if (domain.heads() == 0) {
            return domain instanceof Doubles ? Math.abs(Mem.getDouble(x)) == 1 : domain.isOne(x);
        }
        return Heads.isUnit(x) && (!(domain instanceof Fractions) || Heads.isUnit(Fractions.denominator(x)));
    }

    private void magnitude(Domain domain, long x) throws IOException {
        if (domain instanceof Doubles) {
            real(Double.toString(Math.abs(Mem.getDouble(x))));
        } else if (domain instanceof WordResidues) {
            text.append(Mem.getLong(x));
        } else if (domain instanceof Fractions && !Heads.isUnit(Fractions.denominator(x))) {
            text.append(latex ? "\\frac{" : "");
            integer(x);
            text.append(latex ? "}{" : "/");
            integer(Fractions.denominator(x));
            text.append(latex ? "}" : "");
        } else {
            integer(x);
        }
    }

    private void real(String shortest) {
        int mark = shortest.indexOf('E');
        if (mark < 0) {
            text.append(shortest);
            return;
        }
        text.append(shortest, 0, mark).append(latex ? " \\cdot 10^{" : format == TextFormat.MATHEMATICA ? "*^" : "e");
        // Singular reads a power of ten only with its sign.
        text.append(format == TextFormat.PLAIN && shortest.charAt(mark + 1) != '-' ? "+" : "");
        text.append(shortest, mark + 1, shortest.length()).append(latex ? "}" : "");
    }

    private void integer(long head) throws IOException {
        int length = Heads.length(head);
        long limb = length == 1 ? Heads.limb(head, 0) : 0;
        if (limb > 0) {
            text.append(limb);
            return;
        }
        if (length <= Decimal.MOST_LIMBS) {
            decimal = decimal != null ? decimal : new Decimal();
            decimal.append(Heads.limbs(head), length, text);
            return;
        }
        // Refuse before the conversion, which cannot be stopped. A limb has more than 19 digits.
        requireRoom(19L * (length - 1));
        work.admit(length);

        long start = digits.grow(Mpz.printedBytes(head)).address();
        Mpz.print(start, head);
        for (long at = start + (Heads.size(head) < 0 ? 1 : 0); Mem.getByte(at) != 0; at++) {
            text.append((char) Mem.getByte(at));
            flushIfFull();
        }
    }

    private void flushIfFull() throws IOException {
        if (text.length() >= FLUSH_AT) {
            flush();
        }
    }

    private void flush() throws IOException {
        if (!text.isEmpty()) {
            String piece = text.toString();
            text.setLength(0);
            emit(piece);
        }
    }

    private void emit(String piece) throws IOException {
        requireRoom(piece.length());
        out.append(piece);
        written += piece.length();
        work.tick(piece.length());
    }

    private void requireRoom(long more) {
        if (written + text.length() + more > work.textLimit()) {
            throw new SizeLimitException(
                    "the text of a polynomial is longer than the limit of " + work.textLimit() + " characters");
        }
    }
}
