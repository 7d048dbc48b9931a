/** The comparison, the sweeps and the other measurements. */
@NullMarked
package org.polyheap.benchmarks.experiments;

import org.jspecify.annotations.NullMarked;
