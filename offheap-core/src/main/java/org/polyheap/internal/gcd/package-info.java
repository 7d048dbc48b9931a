/** Greatest common divisors, square-free parts, and subresultants. */
@NullMarked
package org.polyheap.internal.gcd;

import org.jspecify.annotations.NullMarked;
