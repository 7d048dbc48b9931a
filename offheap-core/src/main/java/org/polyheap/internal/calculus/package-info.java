/** Derivatives, integrals, evaluation and substitution. */
@NullMarked
package org.polyheap.internal.calculus;

import org.jspecify.annotations.NullMarked;
