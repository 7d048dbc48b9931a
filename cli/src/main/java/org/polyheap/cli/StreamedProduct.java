package org.polyheap.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.polyheap.LargeProduct;
import org.polyheap.Polynomial;
import org.polyheap.TextFormat;

/** A product that is computed as it is written. */
final class StreamedProduct<C extends Number> implements Subcommand.Results {
    private final LargeProduct<C> product;
    private long terms;

    StreamedProduct(LargeProduct<C> product) {
        this.product = product;
    }

    @Override
    public void write(Writer out, TextFormat format) throws IOException {
        terms = product.write(out, format);
        out.write('\n');
    }

    @Override
    public void writeBinary(OutputStream out) throws IOException {
        terms = product.writeBinary(out);
    }

    @Override
    public List<Polynomial<?>> polynomials() {
        return List.of();
    }

    @Override
    public List<Long> termCounts() {
        return List.of(terms);
    }

    @Override
    public boolean computesAsItWrites() {
        return true;
    }
}
