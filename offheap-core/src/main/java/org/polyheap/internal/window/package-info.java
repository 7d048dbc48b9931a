/** Windows, in which the products that share a key are summed, and the cost model that picks one. */
@NullMarked
package org.polyheap.internal.window;

import org.jspecify.annotations.NullMarked;
