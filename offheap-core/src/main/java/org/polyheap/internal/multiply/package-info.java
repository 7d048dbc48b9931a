/** Products. {@link org.polyheap.internal.multiply.Multiplication} looks at the operands and picks a method. */
@NullMarked
package org.polyheap.internal.multiply;

import org.jspecify.annotations.NullMarked;
