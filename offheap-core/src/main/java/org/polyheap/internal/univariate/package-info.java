/** Dense polynomials in one variable over a finite field, with the asymptotically fast algorithms. */
@NullMarked
package org.polyheap.internal.univariate;

import org.jspecify.annotations.NullMarked;
