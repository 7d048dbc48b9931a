/** Clocks, processes, and what a run measures. */
@NullMarked
package org.polyheap.benchmarks.timing;

import org.jspecify.annotations.NullMarked;
