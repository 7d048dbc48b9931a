/** Division by one divisor or several, through the multiplication's scheduler and windows. */
@NullMarked
package org.polyheap.internal.divide;

import org.jspecify.annotations.NullMarked;
