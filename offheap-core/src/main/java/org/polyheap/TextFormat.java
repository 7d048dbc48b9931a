package org.polyheap;

/** A notation for writing polynomials. Later releases may add constants. */
public enum TextFormat {
    /** {@code 1/2*x^2*y - 3}, which reads back equal. */
    PLAIN,
    /** {@code 1/2*x**2*y - 3}, for SymPy's {@code sympify} and for Sage. */
    PYTHON,
    /** {@code 1/2*x^2*y - 3}, with Mathematica's indices and floating-point exponents. */
    MATHEMATICA,
    /** <code>\frac{1}{2} x^{2} y - 3</code>. */
    LATEX,
    /** For PARI/GP: the plain form, with parentheses that keep a long sum within its parser's depth, and {@code Mod} for residues. */
    GP
}
