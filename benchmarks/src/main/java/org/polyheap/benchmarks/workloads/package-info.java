/** The problems that are timed. */
@NullMarked
package org.polyheap.benchmarks.workloads;

import org.jspecify.annotations.NullMarked;
