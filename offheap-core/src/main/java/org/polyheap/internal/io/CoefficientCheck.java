package org.polyheap.internal.io;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Checks that a coefficient from outside is in the form that a domain stores. */
final class CoefficientCheck {
    private static final String OUT_OF_RANGE = "a coefficient is out of range";
    private static final String ZERO = "a coefficient is zero";

    private final Domain domain;
    private final long modulus;
    private final Scalar gcd;

    CoefficientCheck(Work work, Domain domain) {
        this.domain = domain;
        this.modulus = domain instanceof BigResidues
                ? Scalar.of(work, domain.characteristic()).slot()
                : 0;
        this.gcd = new Scalar(work);
    }

    /** Returns what is wrong with a coefficient whose heads have no leading zero limb, or null. */
    @Nullable
    String defect(long x) {
        if (domain instanceof WordResidues residues) {
            return Mem.getLong(x) > 0 && Mem.getLong(x) < residues.modulus().value() ? null : OUT_OF_RANGE;
        }
        if (domain instanceof Doubles) {
            return Mem.getDouble(x) != 0 && Double.isFinite(Mem.getDouble(x)) ? null : OUT_OF_RANGE;
        }
        if (Heads.size(x) == 0) {
            return ZERO;
        }
        if (!(domain instanceof Fractions)) {
            return modulus == 0 || (Heads.size(x) > 0 && Heads.compareMagnitudes(x, modulus) < 0) ? null : OUT_OF_RANGE;
        }
        if (Heads.size(Fractions.denominator(x)) <= 0) {
            return "a denominator is not positive";
        }
        Integers.gcd(x, Fractions.denominator(x), gcd.clear());
        return Heads.isUnit(gcd.slot()) ? null : "a fraction is not in lowest terms";
    }
}
