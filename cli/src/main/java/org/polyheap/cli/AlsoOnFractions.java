package org.polyheap.cli;

import java.util.List;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import picocli.CommandLine;

/** A command on polynomials that takes rational functions too, if a flag says so. Without it they are an error. */
interface AlsoOnFractions {
    /** The flag. */
    final class Flag {
        @CommandLine.Option(names = "--fractions", description = "Take rational functions, such as 1/(x + 1).")
        boolean given;
    }

    Flag flag();

    /** Computes from the operands followed by the extras. */
    <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in);
}
