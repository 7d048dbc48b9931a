/** One running operation: its limits, its temporaries and its threads. */
@NullMarked
package org.polyheap.internal.work;

import org.jspecify.annotations.NullMarked;
