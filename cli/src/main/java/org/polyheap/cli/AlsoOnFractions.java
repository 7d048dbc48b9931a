package org.polyheap.cli;

import java.util.List;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

/** A command on polynomials that takes rational functions too, if --fractions says so. Without it they are an error. */
interface AlsoOnFractions {

    /** Computes from the operands followed by the extras. */
    <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in);
}
