/** Products of dense operands in less than quadratic time: images modulo several primes, joined by Chinese remaindering. */
@NullMarked
package org.polyheap.internal.dense;

import org.jspecify.annotations.NullMarked;
