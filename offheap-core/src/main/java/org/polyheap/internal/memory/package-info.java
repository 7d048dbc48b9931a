/** Native memory: where it comes from, who pays for it, and how it comes back. */
@NullMarked
package org.polyheap.internal.memory;

import org.jspecify.annotations.NullMarked;
