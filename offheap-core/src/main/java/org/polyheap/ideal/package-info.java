/** Ideals and their Groebner bases. */
@NullMarked
package org.polyheap.ideal;

import org.jspecify.annotations.NullMarked;
