/** Finds and checks the system's GMP, so that the generated bindings can link against it. */
@NullMarked
package org.polyheap.gmp;

import org.jspecify.annotations.NullMarked;
