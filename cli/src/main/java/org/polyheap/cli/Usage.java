package org.polyheap.cli;

import java.util.List;
import org.polyheap.Algorithm;

/**
 * A command's name, and what its help says beside the options.
 *
 * @param description its operands, a colon, and what it writes
 * @param example the arguments of an example, which the tests run
 * @param algorithms those that can be forced on its main step
 */
record Usage(String name, String description, List<String> example, List<Algorithm> algorithms) {
    static Usage of(String name, String description, String... example) {
        return new Usage(name, description, List.of(example), List.of());
    }

    Usage forcing(Algorithm... possible) {
        return new Usage(name, description, example, List.of(possible));
    }
}
