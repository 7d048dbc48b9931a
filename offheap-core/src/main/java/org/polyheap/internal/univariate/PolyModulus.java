package org.polyheap.internal.univariate;

import java.math.BigInteger;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/** Arithmetic modulo one polynomial that is not zero. Long quotients go by blocks, each a product with Newton's reciprocal. */
public final class PolyModulus<E> {
    /** A short divisor still takes blocks of this many coefficients, so that a product repays its calls. */
    private static final int SHORTEST_BLOCK = 256;

    /** A table of remainders up to this degree stays in the cache. */
    private static final int LARGEST_TABLE = 320;

    /** The least rough nanoseconds for a product in a sum that the next one waits for. */
    private static final double LEAST_PRODUCT = 0.15;

    private final Field<E> field;
    private final Work work;
    private final Poly<E> divisor;
    private final int degree;
    private final E leadInverse;

    /** The first coefficients of the quotient of any high power of the variable, or null if plain division is cheaper. */
    private final @Nullable Poly<E> reciprocal;

    private final @Nullable Blocks blocks;

    /** The remainders of the powers of the variable from the degree on, if products are reduced by them. */
    private @Nullable Rows<E> powers;

    /** The transforms of the reciprocal and the divisor, which all blocks share. The top of a remainder is zero, so it may wrap. */
    private final class Blocks {
        private final int length;
        private final Spectra<E> quotients;
        private final Spectra<E> remainders;
        private final long reciprocalSpectrum;
        private final long divisorSpectrum;

        Blocks(Poly<E> inverse) {
            this.length = inverse.degree() + 1;
            this.quotients = new Spectra<>(field, 2 * length - 1, length);
            this.remainders = Spectra.wrapping(field, Math.max(length, degree + 1), length);
            this.reciprocalSpectrum = quotients.of(inverse);
            this.divisorSpectrum = remainders.of(divisor);
        }

        /** Divides the coefficients from a degree on, and returns their quotient. */
        Poly<E> divide(Poly<E> a, int low) {
            Poly<E> top = a.part(degree + low, Integer.MAX_VALUE);
            Poly<E> block = quotients.sum(length - 1, length + top.degree(), quotients.of(top), reciprocalSpectrum);
            Poly<E> product = remainders.sum(0, degree, remainders.of(block), divisorSpectrum);
            int wrapped = low + remainders.period();
            a.coefficients.addMultiple(
                    low, a.coefficients, wrapped, Math.clamp(a.degree() + 1L - wrapped, 0, degree), field.one());
            a.truncate(low + degree).addShifted(product, low, field.negate(field.one()));
            return block;
        }
    }

    /** Prepares for quotients of about this many coefficients, in the current frame. The divisor must stay as it is. */
    public PolyModulus(Poly<E> divisor, int quotientLength) {
        this.field = divisor.field;
        this.work = field.work();
        this.divisor = divisor;
        this.degree = divisor.degree();
        this.leadInverse = field.inverse(divisor.lead());
        int block = block(degree, quotientLength);
        this.reciprocal =
                block < 16 || plainCost(field, degree, quotientLength) <= newtonCost(field, degree, quotientLength)
                        ? null
                        : reciprocal(block);
        this.blocks = reciprocal != null
                        && Spectra.wraps(field)
                        && !PolyProduct.byRows(field, Math.min(block, degree), Math.max(block, degree))
                ? new Blocks(reciprocal)
                : null;
    }

    /** Prepares to reduce many products, in the current frame. */
    static <E> PolyModulus<E> forProducts(Poly<E> monic) {
        int degree = monic.degree();
        Field<E> field = monic.field;
        if (degree < 2 || degree > LARGEST_TABLE || field.sumCost() * degree * degree > cost(field, degree, degree)) {
            return new PolyModulus<>(monic, degree);
        }
        PolyModulus<E> modulo = new PolyModulus<>(monic, 1);
        Rows<E> powers = new Rows<>(field, degree, degree);
        powers.all.addMultiple(0, monic.coefficients, 0, degree, field.negate(field.one()));
        shifts(monic, powers.all, degree, degree);
        modulo.powers = powers;
        return modulo;
    }

    /** Makes each of so many rows, which lie a step apart, the remainder of the one before it times the variable. */
    public static <E> void shifts(Poly<E> monic, Row<E> rows, int step, int count) {
        int degree = monic.degree();
        for (int at = step; at < step * count; at += step) {
            rows.clear(at, 1);
            rows.copy(at + 1, rows, at - step, degree - 1);
            rows.addMultiple(at, monic.coefficients, 0, degree, monic.field.negate(rows.get(at - step + degree - 1)));
        }
    }

    public int degree() {
        return degree;
    }

    /** Returns the rough nanoseconds for a quotient of this many coefficients and its remainder. */
    public static double cost(Field<?> field, int degree, int quotientLength) {
        return Math.min(plainCost(field, degree, quotientLength), newtonCost(field, degree, quotientLength));
    }

    /** Replaces a by its remainder modulo b, and returns the quotient. */
    public static <E> Poly<E> divide(Poly<E> a, Poly<E> b) {
        Poly<E> quotient = new Poly<>(a.field, a.degree() - b.degree());
        try (var _ = a.field.work().frame()) {
            new PolyModulus<>(b, a.degree() - b.degree() + 1).reduce(a, quotient);
        }
        return quotient;
    }

    /** Returns the quotient alone, for which only the tops of the operands are read. */
    public static <E> Poly<E> quotient(Poly<E> a, Poly<E> b) {
        int cut = Math.clamp(2L * b.degree() - a.degree(), 0, b.degree());
        Poly<E> top = a.part(cut, Integer.MAX_VALUE).copy(a.degree() - cut);
        return b.degree() == cut ? top.scale(a.field.inverse(b.lead())) : divide(top, b.part(cut, Integer.MAX_VALUE));
    }

    /** Replaces a polynomial by its remainder, and returns it. The quotient goes to a zero polynomial, if one is given. */
    public Poly<E> reduce(Poly<E> a, @Nullable Poly<E> quotient) {
        if (powers != null && quotient == null && a.degree() >= degree && a.degree() < 2 * degree) {
            a.coefficients.addCombination(
                    degree, a.coefficients.from(degree), 1, powers.all, degree, a.degree() - degree + 1);
            return a.truncate(degree);
        }
        int length = a.degree() + 1;
        if (reciprocal == null
                && length > degree
                && sumsCost(field, degree, length - degree) < stepsCost(field, degree, length - degree)) {
            if (field instanceof WordField
                    && BlockDivision.cost(field, degree, length - degree) <= sumsCost(field, degree, length - degree)) {
                try (var _ = work.frame()) {
                    new BlockDivision<>(divisor, leadInverse).divide(a.coefficients, length);
                }
            } else {
                a.coefficients.divide(length, divisor.coefficients, degree, leadInverse);
            }
            if (quotient != null) {
                quotient.addShifted(a.part(degree, length), 0, field.one());
            }
            return a.truncate(degree);
        }
        E minusOne = field.negate(field.one());
        while (a.degree() >= degree) {
            int shift = a.degree() - degree;
            if (reciprocal == null) {
                E factor = field.multiply(a.lead(), leadInverse);
                if (quotient != null) {
                    quotient.addTerm(shift, factor);
                }
                a.addShifted(divisor, shift, field.negate(factor));
                continue;
            }
            try (var _ = work.frame()) {
                int low = Math.max(0, shift - reciprocal.degree());
                Poly<E> block = blocks != null
                        ? blocks.divide(a, low)
                        : quotientOf(a.part(degree + low, Integer.MAX_VALUE), reciprocal);
                if (quotient != null) {
                    quotient.addShifted(block, low, field.one());
                }
                if (blocks == null) {
                    PolyProduct.add(a, block, divisor, low, minusOne);
                }
            }
        }
        return a;
    }

    /** Sets a polynomial with room for twice the degree, which may be an operand, to a product's remainder. */
    Poly<E> setProduct(Poly<E> result, Poly<E> x, Poly<E> y) {
        try (var _ = work.frame()) {
            return result.set(reduce(PolyProduct.of(x, y), null));
        }
    }

    /** Returns the remainder of a power. */
    public Poly<E> pow(Poly<E> base, BigInteger exponent) {
        Poly<E> power = reduce(new Poly<>(field, degree).addTerm(0, field.one()), null);
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            setProduct(power, power, power);
            if (exponent.testBit(bit)) {
                setProduct(power, power, base);
            }
        }
        return power;
    }

    /** Returns the remainder of a sum of terms whose degrees may be vast. */
    public Poly<E> ofTerms(Row<E> values, IntToLongFunction degrees, int count) {
        Poly<E> sum = new Poly<>(field, degree);
        Poly<E> variable = new Poly<>(field, 1).addTerm(1, field.one());
        for (int i = 0; i < count; i++) {
            try (var _ = work.frame()) {
                sum.addShifted(pow(variable, BigInteger.valueOf(degrees.applyAsLong(i))), 0, values.get(i));
            }
        }
        return sum;
    }

    /** Returns whether {@link #ofTerms} is better than a dense array, for so many terms up to a degree. */
    public static boolean prefersTerms(Poly<?> divisor, int count, long highest) {
        int degree = divisor.degree();
        return highest > Poly.MAX_DEGREE
                || (highest > 4L * degree
                        && (double) count
                                        * Fields.bits(highest)
                                        * (600
                                                + PolyProduct.cost(divisor.field, degree, degree)
                                                + cost(divisor.field, degree, degree))
                                < cost(divisor.field, degree, (int) highest));
    }

    /** Returns the quotient of the top coefficients of a dividend, which are at most as many as a reciprocal's. */
    private static <E> Poly<E> quotientOf(Poly<E> top, Poly<E> reciprocal) {
        return PolyProduct.of(top, reciprocal.part(reciprocal.degree() - top.degree(), Integer.MAX_VALUE))
                .part(top.degree(), Integer.MAX_VALUE);
    }

    /** The upper half is the reciprocal of half the length, and the lower is the next block of the same division. */
    private Poly<E> reciprocal(int length) {
        Poly<E> result = new Poly<>(field, length - 1);
        if (length == 1) {
            return result.addTerm(0, leadInverse);
        }
        try (var _ = work.frame()) {
            int low = length / 2;
            Poly<E> upper = reciprocal(length - low);
            Poly<E> top = divisor.part(Math.max(0, degree + 1 - length), Integer.MAX_VALUE);
            if (top.degree() == length - 1 && Spectra.wraps(field) && !PolyProduct.byRows(field, low, low)) {
                // Only the middle of the first product is wanted, which its wrapped top does not reach.
                Spectra<E> spectra = Spectra.wrapping(field, length, length);
                long known = spectra.of(upper);
                Poly<E> middle = spectra.sum(upper.degree(), length - 1, known, spectra.of(top));
                return result.addShifted(upper, low, field.one())
                        .addShifted(
                                spectra.sum(upper.degree(), length - 1, known, spectra.of(middle)),
                                0,
                                field.negate(field.one()));
            }
            Poly<E> excess = new Poly<>(field, top.degree() + length - 1)
                    .addShifted(PolyProduct.of(upper, top), low, field.one())
                    .part(top.degree(), top.degree() + low);
            result.addShifted(upper, low, field.one());
            return excess.isZero()
                    ? result
                    : result.addShifted(quotientOf(excess, upper), 0, field.negate(field.one()));
        }
    }

    private static int block(int degree, int quotientLength) {
        // Two blocks with half the reciprocal cost less than one (Karp and Markstein).
        return Math.min(
                quotientLength, Math.max(SHORTEST_BLOCK, Math.min(degree + 1, quotientLength - quotientLength / 2)));
    }

    private static double plainCost(Field<?> field, int degree, int quotientLength) {
        return Math.min(stepsCost(field, degree, quotientLength), sumsCost(field, degree, quotientLength));
    }

    /** With one sum of products for each coefficient. */
    private static double sumsCost(Field<?> field, int degree, int quotientLength) {
        double single = field.reductionCost() * ((double) degree + quotientLength)
                + 1.2 * Math.max(field.sumCost(), LEAST_PRODUCT) * degree * quotientLength;
        return field instanceof WordField
                ? Math.min(BlockDivision.cost(field, degree, quotientLength), single)
                : single;
    }

    /** With one multiple of the divisor for each term of the quotient. */
    private static double stepsCost(Field<?> field, int degree, int quotientLength) {
        return quotientLength * (2 * PolyProduct.CALL + (degree + 8.0) * field.cost());
    }

    private static double newtonCost(Field<?> field, int degree, int quotientLength) {
        int block = Math.max(1, block(degree, quotientLength));
        double square = PolyProduct.cost(field, block, block);
        return 400.0 * Fields.bits(block)
                + 1.7 * square
                + Math.ceilDiv(quotientLength, block)
                        * (500 + 0.7 * square + 0.5 * PolyProduct.cost(field, block, degree + 1));
    }
}
