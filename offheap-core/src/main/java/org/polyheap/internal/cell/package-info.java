/** Accumulators: how each domain's coefficients become kernel records, and how sums become coefficients again. */
@NullMarked
package org.polyheap.internal.cell;

import org.jspecify.annotations.NullMarked;
