/** Determinants and linear systems, over polynomials and their quotients. */
@NullMarked
package org.polyheap.internal.linear;

import org.jspecify.annotations.NullMarked;
