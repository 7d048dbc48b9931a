package org.polyheap;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.io.Inputs;
import org.polyheap.internal.text.Decoder;
import org.polyheap.internal.text.Doubts;
import org.polyheap.internal.text.Header;
import org.polyheap.internal.text.NameScan;
import org.polyheap.internal.text.Names;
import org.polyheap.internal.work.Work;

/** What a stream says about its ring, for a caller who must choose one before reading it. */
public final class InputSurvey {
    private final List<String> variables;

    private final @Nullable PolynomialRing<?> ring;

    /** How many of the variables, from the first, the input puts in order itself. */
    private final int declared;

    private final Doubts doubts;

    private InputSurvey(List<String> variables, int declared, @Nullable PolynomialRing<?> ring, Doubts doubts) {
        this.declared = declared;
        this.doubts = doubts;
        this.variables = variables;

        this.ring = ring;
    }

    /**
     * {@return the survey of a stream that {@link PolynomialRing#readAll} would read} Text is read to its end, but not
     * checked as a polynomial. The stream is left open.
     *
     * @param stream text or binary, perhaps gzipped
     * @param dialect how to read what systems disagree on
     * @param options the limits to run under, and the options of {@link #ring}
     * @throws PolynomialFormatException if it holds something that no polynomial does
     * @throws IOException if reading fails
     */
    public static InputSurvey of(InputStream stream, Dialect dialect, Options options) throws IOException {
        return of(stream, TextSyntax.of(dialect), List.of(), options);
    }

    /**
     * {@return the survey of a stream, as {@link #of(InputStream, Dialect, Options)} makes it}
     *
     * @param stream text or binary, perhaps gzipped
     * @param syntax how the text will be read
     * @param known names that are variables if they occur, even where the dialect has a constant of that name
     * @param options the limits to run under, and the options of {@link #ring}
     * @throws IOException if reading fails
     */
    public static InputSurvey of(InputStream stream, TextSyntax syntax, Collection<String> known, Options options)
            throws IOException {
        return survey(stream, options, (work, text) -> NameScan.of(work, text, syntax.reading, Set.copyOf(known)));
    }

    /**
     * {@return the survey of a stream that holds a matrix} Its titles and labels are no variables.
     *
     * @param stream text or binary, perhaps gzipped
     * @param syntax how the text will be read
     * @param known names that are variables if they occur
     * @param options the limits to run under, and the options of {@link #ring}
     * @throws PolynomialFormatException if it has the shape of no matrix
     * @throws IOException if reading fails
     */
    public static InputSurvey ofMatrix(InputStream stream, TextSyntax syntax, Collection<String> known, Options options)
            throws IOException {
        return survey(
                stream, options, (work, text) -> NameScan.ofMatrix(work, text, syntax.reading, Set.copyOf(known)));
    }

    /**
     * {@return the survey of a stream's header alone} It has variables only if the header declares them.
     *
     * @param stream text or binary, perhaps gzipped
     * @param options the limits to run under, and the options of {@link #ring}
     * @throws PolynomialFormatException if the header is damaged
     * @throws IOException if reading fails
     */
    public static InputSurvey ofHeader(InputStream stream, Options options) throws IOException {
        return ofHeader(stream, TextSyntax.of(Dialect.DEFAULT), options);
    }

    /**
     * {@return the survey of a stream's header alone, as {@link #ofHeader(InputStream, Options)} makes it}
     *
     * @param stream text or binary, perhaps gzipped
     * @param syntax how the text will be read
     * @param options the limits to run under, and the options of {@link #ring}
     * @throws IOException if reading fails
     */
    public static InputSurvey ofHeader(InputStream stream, TextSyntax syntax, Options options) throws IOException {
        return survey(stream, options, (work, text) -> NameScan.ofHeader(work, text, syntax.reading));
    }

    /**
     * {@return the survey of an input that uses these variables and declares nothing}
     *
     * @param variables their names
     * @throws IllegalArgumentException if a name is not valid
     */
    public static InputSurvey ofVariables(Collection<String> variables) {
        return new InputSurvey(
                variables.stream()
                        .map(Names::require)
                        .distinct()
                        .sorted(Names::compare)
                        .toList(),
                0,
                null,
                new Doubts());
    }

    private static InputSurvey survey(InputStream stream, Options options, BiFunction<Work, Reader, NameScan> scanner)
            throws IOException {
        return Operation.runIo(PolynomialRing.overIntegers().withOptions(options), "survey", op -> {
            try (BufferedInputStream in = Inputs.open(stream, op.work)) {
                InputSurvey survey = Inputs.isBinary(in)
                        ? ofRecord(new BinaryReader(op.work, in), options)
                        : ofText(scanner.apply(op.work, new Decoder(in)), options);
                op.work.poll();
                return survey;
            }
        });
    }

    private static InputSurvey ofRecord(BinaryReader reader, Options options) {
        List<String> names = reader.ringVariables().names();
        return new InputSurvey(
                names, names.size(), PolynomialRing.of(reader.space(), reader.ringVariables(), options), new Doubts());
    }

    private static InputSurvey ofText(NameScan scan, Options options) {
        Header header = scan.header();
        BigInteger p = header.characteristic();
        PolynomialRing<?> ring = p == null
                ? null
                : p.signum() > 0
                        ? PolynomialRing.modulo(p)
                        : header.integers() ? PolynomialRing.overIntegers() : PolynomialRing.overRationals();
        return new InputSurvey(
                Stream.concat(scan.declared().stream(), scan.used().stream()).toList(),
                scan.declared().size(),
                ring == null
                        ? null
                        : ring.withVariables(scan.declared())
                                .withOrder(header.order())
                                .withOptions(options),
                scan.doubts());
    }

    /**
     * {@return a sentence for each kind of name that was taken for a variable and may not be one} Examples are xy beside x and
     * y, {@code prf(2,1)}, and I. Show them to whoever wrote the inputs.
     *
     * @param surveys the inputs that will share a ring
     */
    public static List<String> notesOn(Collection<InputSurvey> surveys) {
        return Doubts.notes(
                surveys.stream().map(survey -> survey.doubts).toList(),
                surveys.stream().flatMap(survey -> survey.variables.stream()).toList(),
                declared(surveys).collect(Collectors.toSet()));
    }

    private static Stream<String> declared(Collection<InputSurvey> surveys) {
        return surveys.stream().flatMap(survey -> survey.variables.stream().limit(survey.declared));
    }

    /** * {@return the variables of several inputs together} Those that an input declares keep their order and come first;
     * the rest follow in natural order, with x2 before x10.
     *
     * @param surveys the inputs
     */
    public static List<String> variablesOf(Collection<InputSurvey> surveys) {
        return Stream.concat(
                        declared(surveys),
                        surveys.stream()
                                .flatMap(survey -> survey.variables.stream())
                                .sorted(Names::compare))
                .distinct()
                .toList();
    }

    /** {@return the variables that the input declares, then the others that it uses, in natural order} */
    public List<String> variables() {
        return variables;
    }

    /** {@return the ring that the input declares, as a binary record does, and the files of msolve, Singular, Macaulay2, Sage and Magma} */
    public Optional<PolynomialRing<?>> ring() {
        return Optional.ofNullable(ring);
    }
}
