/** How the public packages beside {@code org.polyheap} run operations on its values. */
@NullMarked
package org.polyheap.internal.api;

import org.jspecify.annotations.NullMarked;
