package org.polyheap;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Reading;

/**
 * How text is read: the {@link Dialect}, what {@code =} and a new line mean, and who hears of doubtful readings. It is
 * immutable; each {@code with} method returns a copy.
 */
public final class TextSyntax {
    final Reading reading;

    private TextSyntax(Reading reading) {
        this.reading = reading;
    }

    /**
     * {@return the syntax of a dialect, in which {@code f = ...} is a label and notes are dropped}
     *
     * @param dialect how to read what systems disagree on
     */
    public static TextSyntax of(Dialect dialect) {
        return new TextSyntax(new Reading(Objects.requireNonNull(dialect), false, false, null));
    }

    /**
     * {@return this syntax with or without equations}
     *
     * @param equations whether {@code a = b}, {@code a == b} and {@code Eq(a, b)} are read as {@code a - b}
     */
    public TextSyntax withEquations(boolean equations) {
        return new TextSyntax(new Reading(reading.dialect(), equations, reading.lines(), reading.notes()));
    }

    /**
     * {@return this syntax with or without one polynomial a line}
     *
     * @param lines whether a line that starts with a sign is a new polynomial too, and the first lines are never a header
     */
    public TextSyntax withLines(boolean lines) {
        return new TextSyntax(new Reading(reading.dialect(), reading.equations(), lines, reading.notes()));
    }

    /**
     * {@return this syntax with a reader of notes}
     *
     * @param notes told in one sentence, once for each kind, of a reading that the writer may not have meant; or null
     */
    public TextSyntax withNotes(@Nullable Consumer<String> notes) {
        return new TextSyntax(new Reading(reading.dialect(), reading.equations(), reading.lines(), notes));
    }
}
