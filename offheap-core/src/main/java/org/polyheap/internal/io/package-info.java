/** The binary format, which docs/formats.md specifies, and the recognition of what a stream holds. */
@NullMarked
package org.polyheap.internal.io;

import org.jspecify.annotations.NullMarked;
