package org.polyheap.cli;

import java.util.List;
import java.util.function.Consumer;

/** One option of a command. */
final class Flag {
    final String name;

    /** What the help calls its value; empty if it takes none. */
    final String label;

    final String description;

    /** The words that it takes, if they are few. */
    final List<String> choices;

    /** Takes a value, or throws an IllegalArgumentException that says why not. */
    final Consumer<String> reader;

    String alias = "";
    boolean required;
    boolean repeated;

    Flag(String name, String label, String description, List<String> choices, Consumer<String> reader) {
        this.name = name;
        this.label = label;
        this.description = description;
        this.choices = choices;
        this.reader = reader;
    }

    boolean takesValue() {
        return !label.isEmpty();
    }

    /** Returns the name with the label of its value. */
    String form() {
        return takesValue() ? name + "=" + label : name;
    }

    Flag also(String shortName) {
        alias = shortName;
        return this;
    }

    Flag required() {
        required = true;
        return this;
    }

    Flag repeated() {
        repeated = true;
        return this;
    }
}
