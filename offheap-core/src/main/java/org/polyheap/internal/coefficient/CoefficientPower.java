package org.polyheap.internal.coefficient;

import org.polyheap.kernel.Mem;

/** Powers of one coefficient. */
public final class CoefficientPower {
    private CoefficientPower() {}

    /** Writes a coefficient's power with a positive exponent, unless it is zero. */
    public static boolean pow(Domain domain, long base, long exponent, Sink out) {
        return switch (domain) {
            case Integers _ -> {
                Integers.pow(base, exponent, out);
                yield true;
            }
            case Fractions _ -> {
                Integers.pow(Fractions.denominator(base), exponent, out);
                Mem.copyWords(out.slot(), Fractions.denominator(out.slot()), Heads.BYTES);
                Integers.pow(base, exponent, out);
                yield true;
            }
            case WordResidues residues -> WordResidues.write(residues.modulus().pow(Mem.getLong(base), exponent), out);
            case Doubles _ -> {
                // A double cannot hold the parity of a large exponent.
                double magnitude = StrictMath.pow(Math.abs(Mem.getDouble(base)), (double) exponent);
                yield Doubles.write(
                        (exponent & 1) == 0 ? magnitude : Math.copySign(magnitude, Mem.getDouble(base)), out);
            }
            case BigResidues _ -> ofBigResidue(domain, base, exponent, out);
        };
    }

    private static boolean ofBigResidue(Domain domain, long base, long exponent, Sink out) {
        try (var _ = out.work.frame()) {
            Scalar power = new Scalar(out.work);
            Scalar square = new Scalar(out.work);
            domain.copy(base, power);
            for (int bit = Long.SIZE - 2 - Long.numberOfLeadingZeros(exponent); bit >= 0; bit--) {
                if (!domain.multiply(power.slot(), power.slot(), square.clear())) {
                    return false;
                }
                if ((exponent >> bit & 1) == 0) {
                    domain.copy(square.slot(), power.clear());
                } else if (!domain.multiply(square.slot(), base, power.clear())) {
                    return false;
                }
            }
            domain.copy(power.slot(), out);
            return true;
        }
    }
}
