/** The primes that images are taken modulo, their transforms, and the way from images back to integers. */
@NullMarked
package org.polyheap.internal.modular;

import org.jspecify.annotations.NullMarked;
