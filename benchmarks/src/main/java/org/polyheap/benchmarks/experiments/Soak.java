package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.MemoryBudget;
import org.polyheap.MemoryLimitException;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.benchmarks.reports.Report;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.Resident;
import picocli.CommandLine;

/** Runs mixed operations on many threads under a small budget, dropping half of the results, and watches resident memory. */
@CommandLine.Command(
        name = "soak",
        description =
                "Runs mixed operations on 8 threads under a 256 MB budget and a 64 MB heap, and reports resident memory.")
public final class Soak implements Callable<Integer> {
    private static final int THREADS = 8;
    private static final int PERIODS = 10;

    @CommandLine.Mixin
    Report report = new Report();

    @CommandLine.Option(names = "--seconds", paramLabel = "S", description = "How long (default: 300).")
    public long seconds = 300;

    @Override
    public Integer call() throws IOException {
        List<String> command = Processes.java(Soak.class, "-Xmx64m", "-Dpolyheap.memoryLimit=256m");
        command.add(Long.toString(seconds));
        Table table = new Table(
                "Soak", "seconds", "operations", "refused", "mean resident MB", "most resident MB", "native MB in use");
        Processes.output(command, seconds + 120).lines().forEach(line -> table.add((Object[]) line.split(" ", -1)));
        report.add("soak", table);
        report.write(
                "soak",
                "Soak",
                "Eight threads run mixed operations in four rings and never close half of the results. The budget is 256 MB and the Java heap 64 MB. The last row is after the threads have ended and the rest was collected.");
        return 0;
    }

    /** The soak itself, in a JVM with the small limits. It prints a row for each tenth of its time. */
    public static void main(String[] args) throws InterruptedException, ExecutionException {
        long duration = Long.parseLong(args[0]);
        AtomicLong done = new AtomicLong();
        AtomicLong refused = new AtomicLong();
        AtomicBoolean running = new AtomicBoolean(true);
        MemoryBudget budget = Options.defaults().budget();
        try (ExecutorService pool = Executors.newFixedThreadPool(THREADS)) {
            List<Future<?>> workers = IntStream.range(0, THREADS)
                    .<Future<?>>mapToObj(seed -> pool.submit(() -> work(new Random(seed), running, done, refused)))
                    .toList();
            for (int period = 1; period <= PERIODS; period++) {
                long[] resident = new long[20];
                for (int i = 0; i < resident.length; i++) {
                    Thread.sleep(1000 * duration / PERIODS / resident.length);
                    resident[i] = Resident.bytes("VmRSS") >> 20;
                }
                System.out.println(duration * period / PERIODS + " " + done + " " + refused + " "
                        + LongStream.of(resident).sum() / resident.length + " "
                        + LongStream.of(resident).max().orElseThrow() + " " + (budget.current() >> 20));
            }
            running.set(false);
            for (Future<?> worker : workers) {
                worker.get();
            }
        }
        System.gc();
        Thread.sleep(1000);
        long resident = Resident.bytes("VmRSS") >> 20;
        System.out.println("end " + done + " " + refused + " " + resident + " " + resident + " "
                + Table.format(budget.current() / 1048576.0));
    }

    private static void work(Random random, AtomicBoolean running, AtomicLong done, AtomicLong refused) {
        List<PolynomialRing<?>> rings = List.of(
                PolynomialRing.overIntegers("x", "y", "z"),
                PolynomialRing.overRationals("x", "y", "z"),
                PolynomialRing.modulo(32003, "x", "y", "z"),
                PolynomialRing.overIntegers("x", "y", "z").withOrder(MonomialOrder.GREVLEX));
        while (running.get()) {
            try {
                step(rings.get(random.nextInt(rings.size())), random);
                done.incrementAndGet();
            } catch (MemoryLimitException e) {
                refused.incrementAndGet();
            }
        }
    }

    private static <C extends Number> void step(PolynomialRing<C> ring, Random random) {
        int terms = 1 + random.nextInt(ring.coefficientType() == BigFraction.class ? 20 : 300);
        int bits = 1 + random.nextInt(200);
        Polynomial<C> a = ring.random(terms, bits, 2 + random.nextInt(200), random.nextLong());
        Polynomial<C> b = ring.random(1 + terms / (1 + random.nextInt(8)), bits, 20, random.nextLong());
        Polynomial<C> product = a.multiply(b);
        Polynomial<C> back = switch (random.nextInt(5)) {
            case 0 -> product.divideExact(b);
            case 1 -> ring.parse(a.toString());
            case 2 ->
                ring.accumulator().add(product).add(a).subtractProduct(b, a).take();
            case 3 -> a.recursiveView("y").toPolynomial();
            default ->
                terms > 12 ? a.negate().negate() : a.multiply(b.pow(2).gcd(b)).divideExact(b.gcd(b));
        };
        if (!back.equals(a)) {
            throw new IllegalStateException("a wrong result in " + ring);
        }
        Stream.of(a, b, product, back).filter(_ -> random.nextBoolean()).forEach(Polynomial::close);
    }
}
