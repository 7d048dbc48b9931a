/** Groebner bases: Faugere's F4 modulo primes, changes of order, and the way back to Q. */
@NullMarked
package org.polyheap.internal.groebner;

import org.jspecify.annotations.NullMarked;
