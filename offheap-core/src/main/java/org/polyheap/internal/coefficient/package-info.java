/** The coefficient domains. Each computes on coefficients in memory and knows nothing of monomials. */
@NullMarked
package org.polyheap.internal.coefficient;

import org.jspecify.annotations.NullMarked;
