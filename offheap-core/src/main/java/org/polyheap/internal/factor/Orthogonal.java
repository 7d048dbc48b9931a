package org.polyheap.internal.factor;

import java.util.Arrays;
import org.polyheap.internal.work.Work;

/** The orthogonal parts of some vectors, in doubles. Every inner loop adds a multiple of an array, which the compiler makes vectors of. */
final class Orthogonal {
    /** Twice the rounding error of one operation. */
    private static final double EPSILON = 0x1p-52;

    private Orthogonal() {}

    /** Returns the vectors in a frame in which each ends at its own index, by Householder's reflections. */
    static double[][] triangular(Work work, double[][] vectors) {
        int count = vectors.length;
        double[][] columns = transposed(vectors);
        double[][] result = new double[count][count];
        double[] mirror = new double[columns.length];
        double[] products = new double[count];
        for (int k = 0; k < count; k++, work.tick((long) count * columns.length / 8)) {
            double square = 0;
            for (int i = k; i < columns.length; i++) {
                mirror[i] = columns[i][k];
                square += mirror[i] * mirror[i];
            }
            double length = Math.copySign(Math.sqrt(square), mirror[k]);
            mirror[k] += length;
            Arrays.fill(products, 0);
            for (int i = k; i < columns.length; i++) {
                addMultiple(products, columns[i], k, count, mirror[i]);
            }
            for (int i = k; i < columns.length; i++) {
                addMultiple(columns[i], products, k, count, -mirror[i] / (length * mirror[k]));
            }
            for (int j = k; j < count; j++) {
                result[j][k] = columns[k][j];
            }
        }
        return result;
    }

    /** Swaps a vector of a triangular frame with the one before it, and turns the frame to stay triangular. */
    static void swap(double[][] frame, int k) {
        double[] moved = frame[k];
        frame[k] = frame[k - 1];
        frame[k - 1] = moved;
        double length = Math.sqrt(moved[k - 1] * moved[k - 1] + moved[k] * moved[k]);
        double cosine = moved[k - 1] / length;
        double sine = moved[k] / length;
        for (int i = k - 1; i < frame.length; i++) {
            double[] vector = frame[i];
            double x = vector[k - 1];
            vector[k - 1] = cosine * x + sine * vector[k];
            vector[k] = cosine * vector[k] - sine * x;
        }
        moved[k] = 0;
    }

    /**
     * Returns lower bounds on the lengths of the orthogonal parts, which hold however wrong the frame is. Adding any
     * multiples of earlier vectors leaves those parts alone. The frame's multiples leave vectors that are nearly
     * orthogonal, and Gershgorin's theorem then bounds how much shorter their parts can be.
     */
    static double[] provenLengths(Work work, double[][] vectors, double[][] frame) {
        int count = vectors.length;
        int width = vectors[0].length;
        double slack = (count + width + 8.0) * EPSILON;
        double[] given = Arrays.stream(vectors).mapToDouble(Orthogonal::length).toArray();
        double[][] units = new double[count][width];
        double[] lengths = new double[count];
        double errors = 0;
        for (int k = 0; k < count; k++, work.tick((long) count * width / 8)) {
            double[] rest = frame[k].clone();
            double error = 0;
            for (int j = k; j >= 0; j--) {
                double multiple = j == k ? 1 : -rest[j] / frame[j][j];
                addMultiple(rest, frame[j], 0, j == k ? 0 : j, multiple);
                addMultiple(units[k], vectors[j], 0, width, multiple);
                error += slack * Math.abs(multiple) * given[j];
            }
            lengths[k] = length(units[k]);
            errors += error / lengths[k] + slack;
            for (int i = 0; i < width; i++) {
                units[k][i] /= lengths[k];
            }
        }
        double[][] columns = transposed(units);
        double worst = 0;
        for (int k = 0; k < count; k++, work.tick((long) count * width / 8)) {
            double[] products = new double[count];
            for (int i = 0; i < width; i++) {
                addMultiple(products, columns[i], 0, count, units[k][i]);
            }
            products[k] -= 1;
            worst = Math.max(worst, Arrays.stream(products).map(Math::abs).sum() + 2 * count * slack);
        }
        double least = Math.sqrt(1 - worst) - errors - slack;
        return Arrays.stream(lengths)
                .map(length -> least > 0 ? least * length : 0)
                .toArray();
    }

    static void addMultiple(double[] target, double[] source, int from, int to, double factor) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    private static double length(double[] vector) {
        double square = 0;
        for (double entry : vector) {
            square += entry * entry;
        }
        return Math.sqrt(square);
    }

    private static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            for (int i = 0; i < columns.length; i++) {
                columns[i][k] = rows[k][i];
            }
        }
        return columns;
    }
}
