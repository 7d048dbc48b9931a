/** A ring's arithmetic on whole polynomials. This is where Q's two storage forms are hidden from everything above. */
@NullMarked
package org.polyheap.internal.algebra;

import org.jspecify.annotations.NullMarked;
