/** Runs the same problems in other libraries. */
@NullMarked
package org.polyheap.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
