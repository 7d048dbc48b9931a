/** Whole programs, written as a user would. Each has a twin with the same steps in {@code native/src/drivers/programs}. */
@NullMarked
package org.polyheap.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
