package org.polyheap.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The standard streams.
 *
 * @param interactive whether a person is watching the error stream
 * @param showsOutput whether standard output goes to a screen
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive, boolean showsOutput) {}
