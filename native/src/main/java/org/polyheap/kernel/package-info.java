/** The innermost loops, in C and in Java behind one interface, and the raw memory access that they and the core use. */
@NullMarked
package org.polyheap.kernel;

import org.jspecify.annotations.NullMarked;
