package org.polyheap;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Budget;

/**
 * A polynomial that is changed in place, for building sums. Heads move within the array, and coefficients are added
 * and scaled in the limbs that they already have. A change that fails leaves the value as it was. Threads may share an accumulator; their changes take turns. Its memory is charged to the budget that it was made under,
 * whoever changes it.
 *
 * @param <C> the type of the coefficients
 */
public final class Accumulator<C extends Number> extends NativeValue {
    private final PolynomialRing<C> ring;
    private final Sum sum;
    private final ReentrantLock lock = new ReentrantLock();

    Accumulator(PolynomialRing<C> ring, Sum sum) {
        super(sum, ring.options());
        this.ring = ring;
        this.sum = sum;
    }

    /** {@return the ring} */
    public PolynomialRing<C> ring() {
        return ring;
    }

    /**
     * Adds a term.
     *
     * @param coefficient its coefficient
     * @param exponents one for each variable
     * @return this accumulator
     */
    public Accumulator<C> addTerm(C coefficient, long... exponents) {
        return change("addTerm", 1, op -> op.term(coefficient, exponents.clone()));
    }

    /**
     * Adds a polynomial.
     *
     * @param addend what to add
     * @return this accumulator
     */
    public Accumulator<C> add(Polynomial<C> addend) {
        return change("add", 1, op -> op.read(addend));
    }

    /**
     * Subtracts a polynomial.
     *
     * @param subtrahend what to subtract
     * @return this accumulator
     */
    public Accumulator<C> subtract(Polynomial<C> subtrahend) {
        return change("subtract", -1, op -> op.read(subtrahend));
    }

    /**
     * Adds a product.
     *
     * @param a one factor
     * @param b the other
     * @return this accumulator
     */
    public Accumulator<C> addProduct(Polynomial<C> a, Polynomial<C> b) {
        return change("addProduct", 1, op -> op.algebra.multiply(op.read(a), op.read(b)));
    }

    /**
     * Subtracts a product.
     *
     * @param a one factor
     * @param b the other
     * @return this accumulator
     */
    public Accumulator<C> subtractProduct(Polynomial<C> a, Polynomial<C> b) {
        return change("subtractProduct", -1, op -> op.algebra.multiply(op.read(a), op.read(b)));
    }

    /**
     * Multiplies the value by a coefficient.
     *
     * @param factor the coefficient
     * @return this accumulator
     */
    public Accumulator<C> scale(C factor) {
        return Operation.run(ring, "scale", op -> {
            Terms constant = op.constant(factor);
            return commit(op, () -> sum.scale(op.work, constant));
        });
    }

    /**
     * Negates the value.
     *
     * @return this accumulator
     */
    public Accumulator<C> negate() {
        return Operation.run(ring, "negate", op -> commit(op, () -> sum.negate(op.work)));
    }

    /** {@return a copy of the value} */
    public Polynomial<C> toPolynomial() {
        return Operation.run(ring, "toPolynomial", op -> {
            Budget callers = op.work.budget();
            return locked(op, () -> {
                Terms value = sum.value(op.work);
                return op.work.charging(callers, () -> op.result(value));
            });
        });
    }

    /** {@return the value, which takes over this accumulator's memory and leaves it zero} */
    public Polynomial<C> take() {
        return Operation.run(
                ring,
                "take",
                op -> locked(op, () -> {
                    Terms value = sum.take(op.work);
                    op.committed();
                    return op.result(value);
                }));
    }

    @Override
    public long nativeBytes() {
        return Operation.query(ring, "nativeBytes", op -> locked(op, sum::bytes));
    }

    private Accumulator<C> change(String name, int sign, Function<Operation<C>, Terms> addend) {
        return Operation.run(ring, name, op -> {
            requireOpen();
            Terms terms = addend.apply(op);
            return commit(op, () -> sum.add(op.work, terms, sign));
        });
    }

    private Accumulator<C> commit(Operation<C> op, Runnable change) {
        return locked(op, () -> {
            change.run();
            op.committed();
            return this;
        });
    }

    private <R> R locked(Operation<C> op, Supplier<R> step) {
        op.pin(this);
        if (lock.isHeldByCurrentThread()) {
            throw new IllegalStateException("an accumulator cannot be used by the listener of its own operation");
        }
        try {
            while (!lock.tryLock() && !lock.tryLock(20, TimeUnit.MILLISECONDS)) {
                op.work.poll();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException("waiting for an accumulator was interrupted");
        }
        try {
            return op.work.charging(lease.budget(), step);
        } finally {
            lock.unlock();
        }
    }
}
