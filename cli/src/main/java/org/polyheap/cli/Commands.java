package org.polyheap.cli;

import java.util.List;
import java.util.stream.Stream;

/** The list of subcommands.  */
final class Commands {
    private Commands() {}

    static List<Subcommand> all() {
        return List.of(
                new ProductCommands.Expand(),
                new ProductCommands.Add(),
                new ProductCommands.Subtract(),
                new ProductCommands.Multiply(),
                new ProductCommands.SumOfProducts(),
                new ProductCommands.Power(),
                new DivisionCommands.Divide(),
                new DivisionCommands.PseudoDivide(),
                new DivisionCommands.Reduce(),
                new DivisionCommands.PseudoReduce(),
                new GcdCommands.Gcd(),
                new GcdCommands.ExtendedGcd(),
                new GcdCommands.Inverse(),
                new GcdCommands.Lcm(),
                new GcdCommands.Content(),
                new GcdCommands.SquareFree(),
                new FactorCommands.Factor(),
                new FactorCommands.Roots(),
                new GcdCommands.Sqrt(),
                new GcdCommands.Resultant(),
                new GcdCommands.Discriminant(),
                new GcdCommands.Subresultants(),
                new FractionCommands.Cancel(),
                new FractionCommands.Apart(),
                new MatrixCommands.Determinant(),
                new MatrixCommands.Solve(),
                new MatrixCommands.Rref(),
                new IdealCommands.Groebner(),
                new IdealCommands.Eliminate(),
                new CalculusCommands.Diff(),
                new CalculusCommands.Integrate(),
                new CalculusCommands.Substitute(),
                new CalculusCommands.Interpolate(),
                new ShapeCommands.Coefficients(),
                new ShapeCommands.Random(),
                new ShapeCommands.Sparsity(),
                new ShapeCommands.WorkPerTerm());
    }

    static Subcommand named(String name) {
        for (Subcommand command : all()) {
            if (command.name().equals(name)) {
                return command;
            }
        }
        throw new IllegalArgumentException(
                "there is no command '" + name + "'" + Suggestions.clause(name, names()) + " (see polyheap --help)");
    }

    /** Returns every word that a command line can start with. */
    static List<String> names() {
        return Stream.concat(all().stream().map(Subcommand::name), Stream.of("completion", "help"))
                .toList();
    }
}
