/** Factorisation into irreducible polynomials, over Z and modulo a prime. */
@NullMarked
package org.polyheap.internal.factor;

import org.jspecify.annotations.NullMarked;
