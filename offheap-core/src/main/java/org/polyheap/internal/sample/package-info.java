/** Random polynomials and the papers' measures of sparsity. */
@NullMarked
package org.polyheap.internal.sample;

import org.jspecify.annotations.NullMarked;
