/** Tables, plots and pages. */
@NullMarked
package org.polyheap.benchmarks.reports;

import org.jspecify.annotations.NullMarked;
