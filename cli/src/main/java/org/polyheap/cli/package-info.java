/** The command line. It uses only the library's public API. */
@NullMarked
package org.polyheap.cli;

import org.jspecify.annotations.NullMarked;
