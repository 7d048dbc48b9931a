/** Matrices of polynomials and of rational functions. */
@NullMarked
package org.polyheap.matrix;

import org.jspecify.annotations.NullMarked;
