/** The comparison with other libraries, published experiments, and the long-running checks. They use only the public API. */
@NullMarked
package org.polyheap.benchmarks;

import org.jspecify.annotations.NullMarked;
