/** The alternating array of terms, and the operations that need one pass over it or a sort. */
@NullMarked
package org.polyheap.internal.array;

import org.jspecify.annotations.NullMarked;
