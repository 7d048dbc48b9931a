package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Rows;

/** Substitutes one residue into others, modulo a polynomial, with a table of its powers (Brent and Kung). It lives in one frame. */
final class Composition<E> {
    private static final long LARGEST_TABLE = 64 << 20;

    private final Field<E> field;
    private final PolyModulus<E> modulo;
    private final Rows<E> powers;

    /** The first power beyond the table. */
    private final Poly<E> step;

    /** Prepares for about this many substitutions of a residue. */
    Composition(PolyModulus<E> modulo, Poly<E> residue, int uses) {
        int degree = modulo.degree();
        this.field = residue.field;
        this.modulo = modulo;
        long room = Math.min(LARGEST_TABLE, field.work().budget().limit() / 16) / field.bytes() / degree;
        this.powers = new Rows<>(
                field, Math.clamp(Math.min(room, (long) Math.sqrt((double) degree * uses) + 1), 1, degree), degree);
        this.step = new Poly<>(field, degree).addTerm(0, field.one());
        for (int i = 0; i < powers.height; i++) {
            powers.row(i).copy(0, step.coefficients, 0, step.degree() + 1);
            modulo.setProduct(step, step, residue);
        }
    }

    /** Sets a polynomial, which may be the operand, to the operand's value at the residue. */
    Poly<E> set(Poly<E> result, Poly<E> a) {
        try (var _ = field.work().frame()) {
            Poly<E> sum = new Poly<>(field, powers.width);
            for (int from = Math.max(0, a.degree()) / powers.height * powers.height; from >= 0; from -= powers.height) {
                modulo.setProduct(sum, sum, step);
                sum.coefficients.addCombination(
                        powers.width,
                        a.coefficients.from(from),
                        1,
                        powers.all,
                        powers.width,
                        Math.min(powers.height, a.degree() + 1 - from));
                sum.normalize(powers.width - 1);
            }
            return result.set(sum);
        }
    }
}
