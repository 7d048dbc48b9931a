package org.polyheap.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.MemoryBudget;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.fraction.FractionField;

/** Products, saved folders and datasets, with the executor in this JVM. */
class LocalTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x", "y", "z", "t", "u");
    private static final Set<MemoryBudget> BUDGETS = ConcurrentHashMap.newKeySet();

    private static SparkSession session;
    private static JavaSparkContext spark;

    @BeforeAll
    static void start() {
        session = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 2)
                .config(TaskOptions.BUDGET, "8m")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
        spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    }

    @AfterAll
    static void stop() {
        session.stop();
    }

    @Test
    void aProductAboveTheTasksBudgetIsCountedEvaluatedSavedAndAdded(@TempDir Path folder) throws IOException {
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> a = RING.parse("(1 + x + y^2 + z^3 + t^5 + u^7)^7");
            Polynomial<BigInteger> b = RING.parse("(1 - u + t^2 + z^3 - y^5 + x^7)^7");
            Polynomial<BigInteger> c = RING.parse("x^300 - (1 - u + t^2 + z^3 - y^5)^7");
            Polynomial<BigInteger> whole = a.multiply(b);
            DistributedPolynomial<BigInteger> product = DistributedPolynomial.multiply(spark, a, b, 2);
            assertEquals(whole.termCount(), product.termCount());
            List<BigInteger> point =
                    Stream.of(2, -1, 3, 1, -2).map(BigInteger::valueOf).toList();
            assertEquals(whole.evaluate(point), product.evaluate(point));
            List<long[]> leads =
                    product.mapParts(part -> part.leadingTerm().exponents()).collect();
            assertTrue(leads.size() > 2);
            assertEquals(
                    leads.reversed(),
                    leads.stream().sorted(RING.order()::compare).toList());

            String saved = folder.resolve("product").toString();
            product.save(saved);
            DistributedPolynomial<BigInteger> loaded = DistributedPolynomial.load(spark, RING, saved);
            assertEquals(whole, loaded.collect());
            DistributedPolynomial<BigInteger> other = DistributedPolynomial.multiply(spark, a, c, 3);
            assertEquals(a.multiply(b.add(c)), loaded.add(other).collect());
            assertEquals(a.multiply(b.add(c)), other.add(loaded).collect());
            assertEquals(
                    0,
                    loaded.add(DistributedPolynomial.multiply(spark, a.negate(), b, 5))
                            .termCount());
            assertThrows(IOException.class, () -> other.save(saved));
            assertEquals(whole.termCount(), loaded.termCount());
        }
    }

    @Test
    void everyRingAndOrderWorksWithTinyFactors(@TempDir Path folder) throws IOException {
        check(PolynomialRing.overRationals("x", "y").withOrder(MonomialOrder.GREVLEX), "(x/2 + y/3 + 1)^4", folder);
        check(PolynomialRing.modulo(2, "x", "y").withOrder(MonomialOrder.GRLEX), "(x + y + 1)^7", folder);
        check(PolynomialRing.overDoubles("x"), "x + 0.5", folder);
        check(PolynomialRing.overIntegers(), "3^200", folder);
        check(RING, "0", folder);
    }

    private static <C extends Number> void check(PolynomialRing<C> ring, String text, Path folder) throws IOException {
        try (var _ = Scope.open()) {
            Polynomial<C> a = ring.parse(text);
            String saved = folder.resolve(UUID.randomUUID().toString()).toString();
            DistributedPolynomial.multiply(spark, a, a, 7).save(saved);
            assertEquals(
                    a.multiply(a).add(a),
                    DistributedPolynomial.load(spark, ring, saved)
                            .add(DistributedPolynomial.multiply(spark, a, ring.one(), 3))
                            .collect());
        }
    }

    @Test
    void aDamagedFolderIsRefusedAndAFailedSaveLeavesNone(@TempDir Path folder) throws IOException {
        Path saved = folder.resolve("saved");
        try (Polynomial<BigInteger> a = RING.parse("(1 + x + y)^9")) {
            DistributedPolynomial.multiply(spark, a, a, 3).save(saved.toString());
        }
        assertThrows(
                PolynomialFormatException.class,
                () -> DistributedPolynomial.load(spark, RING.withOrder(MonomialOrder.GRLEX), saved.toString()));
        DistributedPolynomial<BigInteger> loaded = DistributedPolynomial.load(spark, RING, saved.toString());
        Path index = saved.resolve("index.txt");
        List<String> lines = new ArrayList<>(Files.readAllLines(index));
        Files.delete(saved.resolve(lines.remove(3).split(" ", -1)[0]));
        assertThrows(
                SparkException.class, () -> loaded.save(folder.resolve("copy").toString()));
        assertFalse(Files.exists(folder.resolve("copy/index.txt")));
        Files.delete(saved.resolve(".index.txt.crc"));
        Files.write(index, lines);
        assertThrows(PolynomialFormatException.class, () -> DistributedPolynomial.load(spark, RING, saved.toString()));
    }

    /** Commit 457ea80 saved this folder. It must never be written again. */
    @Test
    void aReleasedFolderLoadsWhole() throws IOException {
        PolynomialRing<BigFraction> ring =
                PolynomialRing.overRationals("x", "y").withOrder(MonomialOrder.GREVLEX);
        try (var _ = Scope.open()) {
            assertEquals(
                    ring.parse("(x/2 + y + 3^50)^3*(x - y^2 + 1)^3"),
                    DistributedPolynomial.load(
                                    spark,
                                    ring,
                                    LocalTest.class
                                            .getResource("/folder-version1")
                                            .toString())
                            .collect());
        }
    }

    @Test
    void aFailedTaskFreesItsMemory() {
        try (Polynomial<BigInteger> a = RING.parse("(1 + x + y)^9")) {
            assertThrows(
                    SparkException.class,
                    () -> DistributedPolynomial.multiply(spark, a, a, 1)
                            .mapParts(part -> {
                                BUDGETS.add(part.negate().ring().options().budget());
                                return part.pow(1000).termCount();
                            })
                            .collect());
        }
        assertEquals(
                List.of(8L << 20), BUDGETS.stream().map(MemoryBudget::limit).toList());
        assertEquals(List.of(0L), BUDGETS.stream().map(MemoryBudget::current).toList());
    }

    @Test
    void datasetsAreFactoredCancelledAndSummed() {
        PolynomialRing<BigFraction> ring = PolynomialRing.overRationals("x", "y");
        SparkRing<BigFraction> form = SparkRing.of(ring);
        List<String> texts = IntStream.rangeClosed(1, 500)
                .mapToObj(i -> "(x^" + i + " - y)*(y + 1/" + i + ")")
                .toList();
        Dataset<byte[]> values =
                form.parse(session.createDataset(texts, Encoders.STRING()).repartition(3));
        assertEquals(
                Collections.nCopies(500, 2),
                form.map(values, value -> value.factor().factors().size(), Encoders.INT())
                        .collectAsList());
        try (var _ = Scope.open()) {
            assertEquals(
                    ring.parse(String.join(" + ", texts)),
                    SparkRing.fromBytes(
                            ring, values.select(form.sum().toColumn()).first()));
            assertEquals(
                    ring.parse(String.join(" + ", texts)),
                    ring.sum(values
                            .groupByKey(
                                    (MapFunction<byte[], Integer>) value -> value[value.length - 1] & 3, Encoders.INT())
                            .agg(form.sum().toColumn())
                            .collectAsList()
                            .stream()
                            .map(group -> SparkRing.fromBytes(ring, group._2()))
                            .toList()));
        }
        assertEquals(
                "(x + y)/x",
                form.compute(
                                session.createDataset(List.of("(x^2 - y^2)/(x^2 - x*y)"), Encoders.STRING()),
                                (own, text) ->
                                        FractionField.over(own).parse(text).toString(),
                                Encoders.STRING())
                        .first());
    }

    @Test
    void theBudgetIsAShareOfTheExecutorsOverhead() {
        SparkConf conf = new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
        assertEquals(48L << 20, TaskOptions.budget(conf));
        assertEquals(256L << 20, TaskOptions.budget(conf.set("spark.executor.memory", "20g")));
        assertEquals(1L << 30, TaskOptions.budget(conf.set("spark.executor.memoryOverhead", "8192")));
        assertEquals(2L << 30, TaskOptions.budget(conf.set("spark.task.cpus", "2")));
        assertEquals(512L << 20, TaskOptions.budget(conf.setMaster("local[16]")));
    }

    @Test
    void aSaveChecksItsPartsAndALateTaskLeavesNothing(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("part-0-0.bin"), new byte[3]);
        SavedFolder saved = new SavedFolder(spark, folder.toString());
        saved.settle(List.of(new PartFile.Written("part-0-0.bin", 3, "")));
        assertThrows(IOException.class, () -> saved.settle(List.of(new PartFile.Written("part-0-0.bin", 4, ""))));
        assertThrows(IOException.class, () -> saved.settle(List.of(new PartFile.Written("part-1-0.bin", 3, ""))));

        var late = new org.apache.hadoop.fs.Path(
                folder.resolve("gone/part-0-1.bin").toString());
        var files = late.getFileSystem(spark.hadoopConfiguration());
        Share share = new Share(
                new Range(RING.order(), new long[5], null),
                new Recipe.Product(spark.broadcast(new byte[0]), spark.broadcast(new byte[0])));
        assertThrows(IOException.class, () -> SavedFolder.writePart(files, late, share, RING));
        assertThrows(IOException.class, () -> PartFile.write(files, late, share, RING));
        assertFalse(Files.exists(folder.resolve("gone")));
    }

    @Test
    void aNullRowGivesNull() {
        SparkRing<BigInteger> form = SparkRing.of(RING);
        Dataset<byte[]> values = form.parse(session.createDataset(Arrays.asList("x + x", null), Encoders.STRING()));
        assertEquals(
                Arrays.asList("2*x", null),
                form.map(values, Polynomial::toString, Encoders.STRING()).collectAsList());
    }
}
