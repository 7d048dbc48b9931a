package org.polyheap;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.io.Inputs;
import org.polyheap.internal.text.Decoder;
import org.polyheap.internal.text.NameScan;
import org.polyheap.internal.text.Names;

/** What a stream says about its ring, for a caller who must choose one before reading it. */
public final class InputSurvey {
    private final List<String> variables;

    private final @Nullable PolynomialRing<?> ring;

    private InputSurvey(List<String> variables, @Nullable PolynomialRing<?> ring) {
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
        return survey(stream, Objects.requireNonNull(dialect), options);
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
        return survey(stream, null, options);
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
                        .sorted(Names.NATURAL)
                        .toList(),
                null);
    }

    private static InputSurvey survey(InputStream stream, @Nullable Dialect dialect, Options options)
            throws IOException {
        return Operation.runIo(PolynomialRing.overIntegers().withOptions(options), "survey", op -> {
            try (BufferedInputStream in = Inputs.open(stream, op.work)) {
                if (Inputs.isBinary(in)) {
                    BinaryReader reader = new BinaryReader(op.work, in);
                    return new InputSurvey(
                            reader.ringVariables().names(),
                            PolynomialRing.of(reader.space(), reader.ringVariables(), options));
                }
                NameScan scan = NameScan.of(op.work, new Decoder(in), dialect);
                BigInteger p = scan.header().characteristic();
                if (BigInteger.ONE.equals(p)) {
                    throw new PolynomialFormatException("an msolve input cannot have characteristic 1");
                }
                PolynomialRing<?> ring =
                        p == null ? null : p.signum() == 0 ? PolynomialRing.overRationals() : PolynomialRing.modulo(p);
                return new InputSurvey(
                        scan.variables(),
                        ring == null
                                ? null
                                : ring.withVariables(scan.variables()).withOptions(options));
            }
        });
    }

    /**
     * {@return the variables of several inputs together} Those that an input declares keep their order and come first;
     * the rest follow in natural order, with x2 before x10.
     *
     * @param surveys the inputs
     */
    public static List<String> variablesOf(Collection<InputSurvey> surveys) {
        Stream<String> declared =
                surveys.stream().filter(survey -> survey.ring != null).flatMap(survey -> survey.variables.stream());
        return Stream.concat(
                        declared,
                        surveys.stream()
                                .flatMap(survey -> survey.variables.stream())
                                .sorted(Names.NATURAL))
                .distinct()
                .toList();
    }

    /** {@return the variables that the input declares, or else those that it uses, in natural order} */
    public List<String> variables() {
        return variables;
    }

    /** {@return the ring that a binary record or an msolve input declares} */
    public Optional<PolynomialRing<?>> ring() {
        return Optional.ofNullable(ring);
    }
}
