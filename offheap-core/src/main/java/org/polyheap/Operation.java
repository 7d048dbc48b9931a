package org.polyheap;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.api.Bundle;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.api.Running;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.memory.Lease;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.Variables;
import org.polyheap.internal.work.Settings;
import org.polyheap.internal.work.Work;

/** One call of a public method: it pins the operands, runs under the limits of its scope or ring, and hands out the results. */
final class Operation<C extends Number> implements Running<C> {
    static final Calls CALLS = new Calls() {
        @Override
        protected <D extends Number, R> R start(
                PolynomialRing<D> ring, String name, boolean limited, Function<Running<D>, R> body) {
            return limited ? Operation.run(ring, name, body::apply) : Operation.query(ring, name, body::apply);
        }

        @Override
        protected Reading unwrap(TextSyntax syntax) {
            return syntax.reading;
        }
    };

    final Work work;
    final Algebra algebra;
    private final PolynomialRing<C> ring;
    private final List<Lease> pinned = new ArrayList<>(2);
    private final List<NativeValue> results = new ArrayList<>(1);
    private List<Offer> offers = List.of();
    private boolean committed;

    private record Offer(Resource resource, BooleanSupplier taker) {}

    /** The part of a method that may fail with an IOException. */
    interface Body<C extends Number, R> {
        R run(Operation<C> operation) throws IOException;
    }

    private Operation(PolynomialRing<C> ring, Settings settings, String name) {
        this.ring = ring;
        this.work = new Work(settings, name);
        this.algebra = new Algebra(work, ring.space);
    }

    static <C extends Number, R> R run(PolynomialRing<C> ring, String name, Function<Operation<C>, R> body) {
        return new Operation<>(ring, Scope.settings(ring.options()), name).execute(name, body, true);
    }

    /** Runs what collections and loggers call, which must work after a deadline and is no news to a listener. */
    static <C extends Number, R> R query(PolynomialRing<C> ring, String name, Function<Operation<C>, R> body) {
        return new Operation<>(ring, Scope.settings(ring.options()).forQueries(), name).execute(name, body, false);
    }

    static <C extends Number, R> R runIo(PolynomialRing<C> ring, String name, Body<C, R> body) throws IOException {
        return Calls.runIo(ring, name, call -> body.run((Operation<C>) call));
    }

    @Override
    public Algebra algebra() {
        return algebra;
    }

    @Override
    public Variables variables() {
        return ring.variableNames;
    }

    @Override
    public Terms read(BinaryReader record) throws IOException {
        return Streams.readRecord(this, ring, record);
    }

    @Override
    public Held<C> hold(List<Terms> arrays, int entries) {
        Bundle bundle = work.own(new Bundle(work.budget(), entries));
        List<Terms> taken = bundle.take(work, arrays);
        Terms zero = bundle.take(work, List.of(algebra.zero())).getFirst();
        work.detach(bundle);
        return new Held<>(hand(bundle, () -> new Polynomial<>(ring, zero, bundle, -1)), taken, bundle);
    }

    @Override
    public void offerOnSuccess(Resource resource, BooleanSupplier taker) {
        offers = Stream.concat(offers.stream(), Stream.of(new Offer(resource, taker)))
                .toList();
        work.detach(resource);
    }

    @Override
    public Terms read(Polynomial<?> operand) {
        if (!operand.ring().equals(ring)) {
            throw new IllegalArgumentException("cannot mix polynomials of " + ring + " and of " + operand.ring()
                    + "; convert one to the other's ring");
        }
        return readForeign(operand);
    }

    List<Terms> readAll(List<? extends Polynomial<?>> operands) {
        return operands.stream().map(this::read).toList();
    }

    /** As {@link #read}, for a polynomial of any ring. */
    Terms readForeign(Polynomial<?> operand) {
        pin(operand);
        return operand.terms(work);
    }

    void pin(NativeValue value) {
        value.pin();
        pinned.add(value.lease);
    }

    @Override
    public int variable(String name) {
        return ring.variableNames.require(name);
    }

    /** Reads values that are given by a variable's name. */
    <V> Map<Integer, Terms> byIndex(Map<String, V> byName, Function<V, Terms> reader) {
        Map<Integer, Terms> terms = new HashMap<>();
        byName.forEach((name, value) -> terms.put(variable(name), reader.apply(value)));
        return terms;
    }

    @Override
    public Terms constant(C value) {
        return term(value, new long[ring.space.variables()]);
    }

    Terms integer(long value) {
        return algebra.constant(BigInteger.valueOf(value));
    }

    RingDivision dividing() {
        return new RingDivision(algebra);
    }

    Terms term(C value, long[] exponents) {
        if (ring.requireCoefficient(value) instanceof BigInteger integer) {
            ring.requireExponents(exponents);
            return algebra.term(integer, exponents);
        }
        TermCollector terms = collector(1);
        add(terms, new Scalar(work), value, exponents);
        return finish(terms);
    }

    TermCollector collector(long expected) {
        return new TermCollector(
                work, ring.space.rational() ? Fractions.DOMAIN : ring.space.domain(), ring.space.packing(), expected);
    }

    void add(TermCollector terms, Scalar scratch, C value, long[] exponents) {
        ring.requireExponents(exponents);
        if (Conversion.write(terms.domain(), ring.requireCoefficient(value), scratch, terms.start(exponents))) {
            terms.commit();
        }
    }

    Terms finish(TermCollector collector) {
        Terms terms = collector.finish();
        return algebra.like(terms, terms);
    }

    @Override
    public C value(Terms constant) {
        return ring.coefficient(constant, constant.isZero() ? -1 : 0);
    }

    @Override
    public Polynomial<C> result(Terms terms) {
        Terms owned = terms.release(work);
        return hand(owned, () -> new Polynomial<>(ring, owned, owned, -1));
    }

    /** Passes terms to a consumer as a polynomial, which is closed when it returns. */
    void lend(Terms terms, Consumer<? super Polynomial<C>> consumer) {
        try (Polynomial<C> part = result(terms)) {
            results.removeLast();
            consumer.accept(part);
        }
    }

    List<Polynomial<C>> results(List<Terms> terms) {
        List<Polynomial<C>> all = new ArrayList<>(terms.size());
        for (Terms each : terms) {
            all.add(result(each));
        }
        return Collections.unmodifiableList(all);
    }

    /** Wraps a resource that the operation no longer owns. If the operation fails after all, the value is closed. */
    <V extends NativeValue> V hand(Resource resource, Supplier<V> wrapper) {
        V value = null;
        try {
            value = wrapper.get();
            results.add(value);
            return value;
        } finally {
            if (value == null) {
                resource.close();
            }
        }
    }

    /** Records that the operation has changed an accumulator, and so can no longer fail. */
    void committed() {
        committed = true;
    }

    private void report(OperationListener listener, String name) {
        try {
            listener.finished(new OperationReport(name, work.trace()));
        } catch (RuntimeException e) {
            if (!committed) {
                throw e;
            }
        }
    }

    private <R> R execute(String name, Function<Operation<C>, R> body, boolean limited) {
        boolean succeeded = false;
        int settled = 0;
        try {
            if (limited) {
                work.poll();
            }
            R result = body.apply(this);
            work.close();
            OperationListener listener = work.listener();
            if (listener != null) {
                report(listener, name);
            }
            for (; settled < offers.size(); settled++) {
                if (!offers.get(settled).taker.getAsBoolean()) {
                    offers.get(settled).resource.close();
                }
            }
            succeeded = true;
            return result;
        } catch (OutOfMemoryError e) {
            throw new MemoryLimitException("the Java heap has no room for " + name + ": " + e.getMessage());
        } catch (StackOverflowError e) {
            throw new SizeLimitException(
                    name
                            + " has run out of this thread's stack: the caller has recursed too deeply, or there are too many variables");
        } finally {
            work.close();
            for (int i = settled; i < offers.size(); i++) {
                offers.get(i).resource.close();
            }
            for (int i = 0; i < pinned.size(); i++) {
                pinned.get(i).unpin();
            }
            for (int i = 0; !succeeded && i < results.size(); i++) {
                results.get(i).close();
            }
        }
    }
}
