/** Products and datasets of polynomials on Apache Spark. */
@NullMarked
package org.polyheap.spark;

import org.jspecify.annotations.NullMarked;
