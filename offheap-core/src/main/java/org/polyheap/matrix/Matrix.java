package org.polyheap.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.polyheap.Composite;
import org.polyheap.Dialect;
import org.polyheap.NativeValue;
import org.polyheap.Polynomial;
import org.polyheap.TextFormat;
import org.polyheap.TextSyntax;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.api.FractionAccess;
import org.polyheap.internal.api.FractionIo;
import org.polyheap.internal.api.HeldRatios;
import org.polyheap.internal.api.Running;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.linear.Linear;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.RatioCalculus;
import org.polyheap.internal.ratio.RatioTable;
import org.polyheap.internal.ratio.Ratios;

/**
 * An immutable matrix of rational functions, which may all be polynomials. It has at least one row and one column, counted
 * from 0. It is safe to share between threads. Every method that returns a value returns a new one, which the caller closes.
 *
 * @param <C> the type of the coefficients
 */
public final class Matrix<C extends Number> implements Composite {
    private final FractionField<C> field;
    private final HeldRatios<C> held;
    private final int columns;

    private Matrix(Running<C> call, FractionField<C> field, List<Ratio> entries, int columns) {
        this.field = field;
        this.held = HeldRatios.of(call, entries);
        this.columns = columns;
    }

    /**
     * {@return a matrix of rational functions}
     *
     * @param <C> the type of the coefficients
     * @param rows the entries, row by row
     * @throws IllegalArgumentException if there is none, or the rows differ in length
     */
    public static <C extends Number> Matrix<C> of(List<? extends List<RationalFunction<C>>> rows) {
        FractionField<C> field = first(rows).field();
        return Calls.run(
                field.ring(),
                "of",
                call -> of(
                        call,
                        field,
                        rows.stream()
                                .map(row -> row.stream()
                                        .map(entry -> FractionAccess.get().read(call, entry))
                                        .toList())
                                .toList()));
    }

    /**
     * {@return a matrix of polynomials}
     *
     * @param <C> the type of the coefficients
     * @param rows the entries, row by row
     * @throws IllegalArgumentException if there is none, or the rows differ in length
     * @throws UnsupportedOperationException over doubles or a composite modulus
     */
    public static <C extends Number> Matrix<C> ofPolynomials(List<? extends List<Polynomial<C>>> rows) {
        FractionField<C> field = FractionField.over(first(rows).ring());
        return Calls.run(field.ring(), "of", call -> {
            Ratios ratios = new Ratios(call.algebra());
            return of(
                    call,
                    field,
                    rows.stream()
                            .map(row -> row.stream()
                                    .map(entry -> ratios.of(call.read(entry)))
                                    .toList())
                            .toList());
        });
    }

    /**
     * {@return the matrix of partial derivatives, with a row for each function and a column for each variable}
     *
     * @param <C> the type of the coefficients
     * @param functions at least one
     * @param variables the names of at least one
     */
    public static <C extends Number> Matrix<C> jacobian(List<RationalFunction<C>> functions, List<String> variables) {
        FractionField<C> field = first(List.of(functions)).field();
        return Calls.run(field.ring(), "jacobian", call -> {
            Ratios ratios = new Ratios(call.algebra());
            new Linear(ratios).admit(functions.size(), variables.size());
            RatioCalculus calculus = new RatioCalculus(ratios);
            return of(
                    call,
                    field,
                    functions.stream()
                            .map(function -> FractionAccess.get().read(call, function))
                            .map(ratio -> variables.stream()
                                    .map(name -> {
                                        call.algebra().work().tick(16);
                                        return calculus.derivative(ratio, call.variable(name));
                                    })
                                    .toList())
                            .toList());
        });
    }

    /**
     * {@return the matrix that a text stands for}
     *
     * @param <C> the type of the coefficients
     * @param field that of the entries
     * @param text such as {@code [[a, b], [c, d]]}, {@code [a, b; c, d]}, a table, or what another system prints
     * @throws org.polyheap.PolynomialFormatException if it is not well formed, or the rows differ in length
     * @throws ArithmeticException if it divides by zero
     */
    public static <C extends Number> Matrix<C> parse(FractionField<C> field, CharSequence text) {
        return Calls.run(
                field.ring(),
                "parse",
                call -> of(
                        call,
                        field,
                        new FractionIo<>(call)
                                .parseMatrix(Reader.of(text), Calls.reading(TextSyntax.of(Dialect.DEFAULT)))));
    }

    /**
     * {@return the one matrix in a stream}
     *
     * @param <C> the type of the coefficients
     * @param field that of the entries
     * @param in text as for {@link #parse} or the binary form, perhaps gzipped; it is left open
     * @param syntax how to read text
     * @throws IOException if reading fails
     */
    public static <C extends Number> Matrix<C> read(FractionField<C> field, InputStream in, TextSyntax syntax)
            throws IOException {
        return Calls.runIo(
                field.ring(),
                "read",
                call -> of(call, field, new FractionIo<>(call).readMatrix(in, Calls.reading(syntax))));
    }

    /** {@return the field of the entries} */
    public FractionField<C> field() {
        return field;
    }

    /** {@return the number of rows} */
    public int rows() {
        return held.size() / columns;
    }

    /** {@return the number of columns} */
    public int columns() {
        return columns;
    }

    /**
     * {@return an entry}
     *
     * @param row its row
     * @param column its column
     * @throws IndexOutOfBoundsException if there is none there
     */
    public RationalFunction<C> get(int row, int column) {
        int index = Objects.checkIndex(row, rows()) * columns + Objects.checkIndex(column, columns);
        return entry("get", (call, _) -> read(call).get(index));
    }

    /** {@return the transpose} */
    public Matrix<C> transpose() {
        return make("transpose", rows(), (call, linear) -> linear.transpose(read(call), columns));
    }

    /**
     * {@return the product}
     *
     * @param other the right factor
     * @throws IllegalArgumentException unless it has as many rows as this has columns
     */
    public Matrix<C> multiply(Matrix<C> other) {
        require(other.rows() == columns, "cannot multiply a matrix of " + shape() + " by one of " + other.shape());
        return make(
                "multiply", other.columns, (call, linear) -> linear.multiply(read(call), other.read(call), columns));
    }

    /**
     * {@return the determinant}
     *
     * @throws IllegalArgumentException unless this is square
     */
    public RationalFunction<C> determinant() {
        requireSquare("a determinant");
        return entry("determinant", (call, linear) -> linear.determinant(read(call), columns));
    }

    /**
     * {@return the determinant of a variable times the identity, less this}
     *
     * @param variable the name of one of the ring's that no entry holds
     * @throws IllegalArgumentException if an entry does, or this is not square
     */
    public RationalFunction<C> characteristicPolynomial(String variable) {
        requireSquare("a characteristic polynomial");
        return entry("characteristicPolynomial", (call, linear) -> {
            Ratios ratios = linear.ratios();
            int index = call.variable(variable);
            List<Ratio> entries = read(call);
            require(
                    entries instanceof Constants
                            || Ratio.arrays(entries).stream()
                                    .allMatch(terms -> Degrees.highest(ratios.algebra.work(), terms)[index] == 0),
                    "the matrix holds " + variable + "; choose another variable");
            return linear.characteristicPolynomial(entries, columns, index);
        });
    }

    /** {@return the rank} */
    public int rank() {
        return Calls.run(
                field.ring(), "rank", call -> new Linear(new Ratios(call.algebra())).rank(read(call), columns));
    }

    /** {@return the reduced row echelon form} */
    public Matrix<C> rref() {
        return make("rref", columns, (call, linear) -> linear.rref(read(call), columns));
    }

    /** {@return a basis of the columns that this takes to zero} There is one for each column of the {@link #rref} that has no pivot. */
    public List<Matrix<C>> nullSpace() {
        return Calls.run(
                field.ring(),
                "nullSpace",
                call -> new Linear(new Ratios(call.algebra()))
                        .nullSpace(read(call), columns).stream()
                                .map(vector -> new Matrix<>(call, field, vector, 1))
                                .toList());
    }

    /**
     * {@return the one matrix X with {@code this * X = right}}
     *
     * @param right a column for each right side
     * @throws IllegalArgumentException unless it has as many rows as this
     * @throws ArithmeticException if the system is inconsistent, or singular and so has many solutions
     */
    public Matrix<C> solve(Matrix<C> right) {
        require(
                right.rows() == rows(),
                "a matrix of " + shape() + " needs a right side of " + rows() + " rows, not one of " + right.shape());
        return make("solve", right.columns, (call, linear) -> linear.solve(read(call), right.read(call), rows()));
    }

    /**
     * {@return the inverse}
     *
     * @throws IllegalArgumentException unless this is square
     * @throws ArithmeticException if it is singular
     */
    public Matrix<C> inverse() {
        requireSquare("an inverse");
        return make("inverse", columns, (call, linear) -> linear.inverse(read(call), columns));
    }

    /**
     * Writes this as text on one line, with no line end.
     *
     * @param out where to
     * @param format the notation
     * @throws IOException if writing fails
     */
    public void write(Appendable out, TextFormat format) throws IOException {
        Calls.runIo(field.ring(), "write", call -> {
            FractionIo<C> text = new FractionIo<>(call);
            text.write(read(call), columns, format, text.limited(out));
            return out;
        });
    }

    /**
     * Writes this and its ring in the binary form, which {@link #read} reads in every later release.
     *
     * @param out where to; it is left open
     * @throws IOException if writing fails
     */
    public void writeBinary(OutputStream out) throws IOException {
        Calls.runIo(field.ring(), "writeBinary", call -> {
            new FractionIo<>(call).writeBinary(read(call), columns, out);
            return out;
        });
    }

    /** {@return this as {@code [[a, b], [c, d]]}, which {@link #parse} reads back equal} */
    @Override
    public String toString() {
        return Calls.query(
                field.ring(),
                "toString",
                call -> new FractionIo<>(call).toString(read(call), columns, TextFormat.PLAIN));
    }

    @Override
    public List<NativeValue> parts() {
        return List.of(held.handle());
    }

    /** Frees the memory. Closing again does nothing. */
    @Override
    public void close() {
        held.handle().close();
    }

    /** {@return whether the other is a matrix of the same shape and entries} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix<?> that && columns == that.columns && held.equalTo(this, that.held);
    }

    @Override
    public int hashCode() {
        return held.hash(this) + columns;
    }

    private static <T> T first(List<? extends List<T>> rows) {
        require(!rows.isEmpty() && !rows.getFirst().isEmpty(), "a matrix needs at least one row and one column");
        return rows.getFirst().getFirst();
    }

    private static <C extends Number> Matrix<C> of(Running<C> call, FractionField<C> field, List<List<Ratio>> rows) {
        return of(call, field, RatioTable.ofRows(rows));
    }

    private static <C extends Number> Matrix<C> of(Running<C> call, FractionField<C> field, RatioTable table) {
        return new Matrix<>(call, field, table.entries(), table.columns());
    }

    private List<Ratio> read(Running<C> call) {
        return held.read(call, this);
    }

    private Matrix<C> make(String name, int width, BiFunction<Running<C>, Linear, List<Ratio>> body) {
        return Calls.run(
                field.ring(),
                name,
                call -> new Matrix<>(call, field, body.apply(call, new Linear(new Ratios(call.algebra()))), width));
    }

    private RationalFunction<C> entry(String name, BiFunction<Running<C>, Linear, Ratio> body) {
        return Calls.run(
                field.ring(),
                name,
                call -> FractionAccess.get()
                        .result(call, field, body.apply(call, new Linear(new Ratios(call.algebra())))));
    }

    private String shape() {
        return rows() + " by " + columns;
    }

    private void requireSquare(String what) {
        require(rows() == columns, what + " needs a square matrix, not one of " + shape());
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
