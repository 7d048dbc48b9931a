package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;

/**
 * Hensel lifting of monic factors in t to power series in z, a power at a time. Products are taken at the points of a
 * {@link PointGrid}, so a step costs a few products of a vector by a matrix (Monagan and Paluck, "Linear Hensel lifting for
 * Z_p[x,y] for n factors with cubic cost"). One lifter serves many images.
 *
 * <p>A row of <em>slots</em> holds each factor's coefficients below its leading one, one factor after another.
 */
final class Lifter<E> {
    final PointGrid<E> grid;
    final int precision;

    /** The first slot of each factor, and then their number. */
    final int[] starts;

    /** Row m holds the slots of z^m. The caller writes row 0. */
    final Rows<E> slots;

    /** Each factor's series at the points. */
    final List<Rows<E>> values = new ArrayList<>();

    private final Field<E> field;
    private final int degree;

    /** Entry i is the series of the product of the factors up to i, at the points. */
    private final List<Rows<E>> products = new ArrayList<>();

    /** Takes an error to the slots that correct it. */
    private final Rows<E> solver;

    private final Row<E> change;

    Lifter(PointGrid<E> grid, int[] starts, int precision) {
        this.grid = grid;
        this.field = grid.field();
        this.degree = grid.degree();
        this.starts = starts;
        this.precision = precision;
        this.slots = new Rows<>(field, precision, degree);
        this.solver = new Rows<>(field, degree, degree);
        this.change = field.row(degree);
        for (int i = 0; i + 1 < starts.length; i++) {
            values.add(new Rows<>(field, precision, degree));
            products.add(i == 0 ? values.getFirst() : new Rows<>(field, precision, degree));
        }
    }

    /** Returns where each factor's slots start, and then their number. */
    static int[] starts(List<? extends Poly<?>> factors) {
        int[] starts = new int[factors.size() + 1];
        for (int i = 0; i < factors.size(); i++) {
            starts[i + 1] = starts[i] + factors.get(i).degree();
        }
        return starts;
    }

    /** Returns the monic polynomial that has a range of a row below its leading coefficient. */
    Poly<E> monic(Row<E> row, int from, int to) {
        Poly<E> result = new Poly<>(field, to - from);
        result.coefficients.copy(0, row, from, to - from);
        return result.addTerm(to - from, field.one());
    }

    Poly<E> seed(int factor) {
        return monic(slots.all, starts[factor], starts[factor + 1]);
    }

    /** Lifts towards a monic series, whose rows after the first it destroys. Returns false if the factors share a root. */
    boolean lift(Rows<E> target) {
        if (!prepareSolver()) {
            return false;
        }
        int last = values.size() - 1;
        slots.all.clear(degree, (precision - 1) * degree);
        for (int i = 0; i <= last; i++) {
            values.get(i).clear();
            products.get(i).clear();
            grid.addPower(values.get(i).all, starts[i + 1] - starts[i]);
            grid.evaluate(values.get(i).all, slots.all.from(starts[i]), starts[i + 1] - starts[i]);
            if (i > 0 && i < last) {
                products.get(i).all.setProducts(products.get(i - 1).all, degree, values.get(i).all, 0);
            }
        }
        for (int m = 1; m < precision; m++) {
            Row<E> error = target.row(m);
            for (int i = 1; i <= last && m > 1; i++) {
                products.get(i)
                        .row(m)
                        .addPointwise(
                                degree,
                                products.get(i - 1).row(1),
                                degree,
                                values.get(i).row(m - 1),
                                -degree,
                                m);
            }
            if (m > 1) {
                grid.subtractInterpolated(error, products.get(last).row(m));
            }
            slots.row(m).addCombination(degree, error, 1, solver.all, degree, degree);
            record(m);
        }
        return true;
    }

    /** Evaluates the corrections of one step, and adds what they change to the products. */
    private void record(int m) {
        for (int i = 0; i < values.size(); i++) {
            grid.evaluate(values.get(i).row(m), slots.all.from(m * degree + starts[i]), starts[i + 1] - starts[i]);
        }
        for (int i = 1; i + 1 < values.size(); i++) {
            change.setProducts(i == 1 ? values.getFirst().row(m) : change, degree, values.get(i).all, 0);
            change.addPointwise(
                    degree, products.get(i - 1).all, 0, values.get(i).row(m), 0, 1);
            products.get(i).all.addMultiple(m * degree, change, 0, degree, field.one());
        }
    }

    /** A factor's correction is the error over the product of the others, modulo that factor. */
    private boolean prepareSolver() {
        try (var _ = field.work().frame()) {
            List<Poly<E>> seeds =
                    IntStream.range(0, values.size()).mapToObj(this::seed).toList();
            Poly<E> whole = seeds.size() == 2 ? seeds.getFirst() : Classes.product(seeds);
            Poly<E> inverse = null;
            for (int i = 0; i < seeds.size(); i++) {
                Poly<E> seed = seeds.get(i);
                if (inverse == null) {
                    Euclid.Bezout<E> bezout =
                            Euclid.extended(seeds.size() == 2 ? seeds.get(1) : cofactor(whole, seed), seed);
                    if (bezout.gcd().degree() > 0) {
                        return false;
                    }
                    tabulate(i, seed, bezout.s());
                    inverse = seeds.size() == 2 ? bezout.t() : null;
                } else {
                    tabulate(i, seed, inverse);
                }
            }
            return true;
        }
    }

    private Poly<E> cofactor(Poly<E> whole, Poly<E> seed) {
        PolyModulus<E> modulo = new PolyModulus<>(seed, degree - seed.degree() + 1);
        Poly<E> quotient = new Poly<>(field, degree);
        modulo.reduce(whole.copy(degree), quotient);
        return modulo.reduce(quotient, null);
    }

    private void tabulate(int factor, Poly<E> seed, Poly<E> inverse) {
        solver.all.copy(starts[factor], inverse.coefficients, 0, seed.degree());
        PolyModulus.shifts(seed, solver.all.from(starts[factor]), degree, degree);
    }
}
