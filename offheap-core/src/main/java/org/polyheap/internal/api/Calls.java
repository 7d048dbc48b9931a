package org.polyheap.internal.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialRing;
import org.polyheap.TextSyntax;
import org.polyheap.internal.text.Reading;

/** Starts calls. The implementation is private to {@code org.polyheap}, which installs it with its first ring. */
public abstract class Calls {
    private static volatile @Nullable Calls installed;

    protected Calls() {}

    public static void install(Calls calls) {
        installed = calls;
    }

    public static <C extends Number, R> R run(PolynomialRing<C> ring, String name, Function<Running<C>, R> body) {
        return Objects.requireNonNull(installed).start(ring, name, true, body);
    }

    /** Runs what collections and loggers call, which must work after a deadline. */
    public static <C extends Number, R> R query(PolynomialRing<C> ring, String name, Function<Running<C>, R> body) {
        return Objects.requireNonNull(installed).start(ring, name, false, body);
    }

    public static <C extends Number, R> R runIo(PolynomialRing<C> ring, String name, Running.Io<C, R> body)
            throws IOException {
        try {
            return run(ring, name, call -> {
                try {
                    return body.run(call);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public static Reading reading(TextSyntax syntax) {
        return Objects.requireNonNull(installed).unwrap(syntax);
    }

    protected abstract <C extends Number, R> R start(
            PolynomialRing<C> ring, String name, boolean limited, Function<Running<C>, R> body);

    protected abstract Reading unwrap(TextSyntax syntax);
}
