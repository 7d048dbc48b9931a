package org.polyheap.internal.text;

import java.io.Reader;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polyheap.Dialect;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.work.Work;

/**
 * A pass over a text that only collects its variables, for callers that have yet to choose a ring.
 *
 * @param declared the variables whose order the text gives
 * @param used the others, in natural order
 */
public record NameScan(Header header, List<String> declared, List<String> used, Doubts doubts) {
    private static final int MAX_VARIABLES = 100_000;

    /** Returns what a text's header declares. */
    public static NameScan ofHeader(Work work, Reader text, Reading reading) {
        return declaredBy(new Layout(new Source(text, work), silent(reading), _ -> false, true).readHeader(true));
    }

    /**
     * Returns what a text declares, and otherwise the variables that it uses.
     *
     * @param known names that are variables, whatever else they could be
     */
    public static NameScan of(Work work, Reader text, Reading reading, Set<String> known) {
        Pass pass = new Pass(work, known);
        Layout layout = new Layout(new Source(text, work), silent(reading), pass::isVariable, true);
        Header header = layout.readHeader(true);
        if (!header.variables().isEmpty()) {
            return declaredBy(header);
        }
        Header trailer =
                pass.scan(new Lexer(layout, silent(reading), reading.dialect() == Dialect.SINGULAR), header.count());
        return trailer.kind() != Header.Kind.NONE ? declaredBy(trailer) : pass.result(header);
    }

    /** As {@link #of}, for a matrix. */
    public static NameScan ofMatrix(Work work, Reader text, Reading reading, Set<String> known) {
        MatrixText matrix = new MatrixText(work, text, silent(reading));
        if (!matrix.header().variables().isEmpty()) {
            return declaredBy(matrix.header());
        }
        Pass pass = new Pass(work, known);
        Lexer lexer = matrix.lexer(pass::isVariable, known.stream().allMatch(name -> name.length() == 1));
        matrix.forEachEntry(lexer, () -> pass.scan(lexer, -1));
        return pass.result(Header.NONE);
    }

    static void requireCount(int variables) {
        if (variables > MAX_VARIABLES) {
            throw new SizeLimitException("the text has more than " + MAX_VARIABLES + " variables");
        }
    }

    private static NameScan declaredBy(Header header) {
        return new NameScan(header, header.variables(), List.of(), new Doubts());
    }

    /** The notes come when the text is read. */
    private static Reading silent(Reading reading) {
        return new Reading(reading.dialect(), reading.equations(), reading.lines(), _ -> {});
    }

    /** The state of one pass. */
    private static final class Pass {
        private static final Pattern CALLED = Pattern.compile("([^(]*)\\([0-9]+\\)");

        private final Work work;
        private final Set<String> known;
        private final Set<String> names = new HashSet<>();
        private final Set<String> called = new HashSet<>();
        private final Set<String> declared = new LinkedHashSet<>();
        private final Doubts doubts = new Doubts();

        Pass(Work work, Set<String> known) {
            this.work = work;
            this.known = known;
        }

        boolean isVariable(String name) {
            return names.contains(name) || known.contains(name);
        }

        NameScan result(Header header) {
            names.removeAll(declared);
            return new NameScan(header, List.copyOf(declared), Names.sorted(work, names), doubts);
        }

        /** Collects names up to the end, or this many semicolons, and returns any ring that Sage has printed after them. */
        Header scan(Lexer lexer, int semicolons) {
            int left = semicolons;
            long depth = 0;
            boolean ideal = false;
            ArrayDeque<Long> polyDepths = new ArrayDeque<>();
            while (left != 0 && lexer.next() != Token.END) {
                doubts.token(lexer);
                switch (lexer.token) {
                    case SEMICOLON -> left -= left > 0 ? 1 : 0;
                    case NAME -> add(lexer);
                    case PREFIX -> {
                        declared.addAll(lexer.names.prefix);
                        requireCount(declared.size());
                    }

                    case OPEN, CALL, IDEAL -> {
                        ideal |= lexer.token == Token.IDEAL;
                        if (++depth <= Parser.MAX_DEPTH && lexer.token == Token.CALL && lexer.names.call == Call.POLY) {
                            polyDepths.push(depth);
                        }
                    }
                    case CLOSE -> {
                        Header ring = --depth == 0 && ideal ? RingClauses.sage(lexer.source) : Header.NONE;
                        if (ring.kind() != Header.Kind.NONE) {
                            return ring;
                        }
                    }
                    case COMMA -> {
                        if (Objects.equals(polyDepths.peek(), depth)) {
                            polyDepths.pop();
                            Call.skipPolyArguments(lexer);
                            depth--;
                        }
                    }
                    default -> {}
                }
            }
            return Header.NONE;
        }

        private void add(Lexer lexer) {
            String name = lexer.name();
            // It is a factor if the name turns out to be a variable elsewhere, and otherwise the reader refuses it.
            if (lexer.names.called) {
                return;
            }
            boolean sure = known.contains(name) || declared.contains(name);
            if (!sure && lexer.previous == Token.NUMBER && !lexer.spaced) {
                doubts.afterNumber(lexer);
            }
            if (!names.add(name)) {
                doubts.again(name);
                return;
            }
            work.tick(20L * name.length());
            if (!Names.isValid(name)) {
                throw lexer.error("'" + Names.printable(name) + "' is not a valid variable name");
            }
            requireCount(names.size());
            if (!sure) {
                doubts.name(lexer);
            }
            Matcher call = CALLED.matcher(name);
            String stem = call.matches() ? call.group(1) : name;
            if (stem.length() < name.length()) {
                called.add(stem);
            }
            if (names.contains(stem) && called.contains(stem)) {
                throw lexer.error("beside " + stem + ", " + stem
                        + "(n) could be a variable or a product; write a * or list the variables");
            }
        }
    }
}
