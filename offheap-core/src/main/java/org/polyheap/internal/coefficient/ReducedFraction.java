package org.polyheap.internal.coefficient;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Makes a BigFraction that is known to be in lowest terms. All its factories take a gcd, in quadratic time that cannot
 * be interrupted: seconds for a million bits. Its serial form is the one public way around that.
 */
public final class ReducedFraction {
    /** Up to this many bits the gcd costs less than serialization. */
    public static final int SMALL = 2048;

    private static final BigFraction TEMPLATE = BigFraction.of(2, 3);

    private ReducedFraction() {}

    /** Returns the fraction of two coprime numbers. */
    public static BigFraction of(BigInteger numerator, BigInteger denominator) {
        if (Math.min(numerator.bitLength(), denominator.bitLength()) <= SMALL) {
            return BigFraction.of(numerator, denominator);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(template())) {
            {
                enableResolveObject(true);
            }

            @Override
            protected Object resolveObject(Object part) {
                return part instanceof BigInteger number
                        ? number.equals(TEMPLATE.getNumerator()) ? numerator : denominator
                        : part;
            }
        }) {
            return (BigFraction) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            // The application's serialization filter refuses; the slow way is still right.
            return BigFraction.of(numerator, denominator);
        }
    }

    private static byte[] template() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(TEMPLATE);
        }
        return bytes.toByteArray();
    }
}
