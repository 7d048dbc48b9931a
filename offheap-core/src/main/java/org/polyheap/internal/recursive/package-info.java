/** Polynomials seen in one variable, and what is built on that: pseudo-division and triangular sets. */
@NullMarked
package org.polyheap.internal.recursive;

import org.jspecify.annotations.NullMarked;
