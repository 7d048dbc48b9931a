/** Random polynomials and measures of sparsity. */
@NullMarked
package org.polyheap.internal.sample;

import org.jspecify.annotations.NullMarked;
