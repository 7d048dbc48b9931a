/** Polynomials as text: decoding, parsing and printing, all streamed. */
@NullMarked
package org.polyheap.internal.text;

import org.jspecify.annotations.NullMarked;
