/** Powers, and truncated products and powers. */
@NullMarked
package org.polyheap.internal.power;

import org.jspecify.annotations.NullMarked;
