package org.polyheap.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** A job on two executor JVMs, of which one ends in the middle of its task. */
class ClusterTest {
    @Test
    void aLostExecutorChangesNothing(@TempDir Path folder) throws IOException {
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        Files.writeString(Path.of(System.getenv("SPARK_HOME"), "RELEASE"), "");
        SparkConf conf = new SparkConf()
                .setMaster("local-cluster[2,1,512]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.executor.memory", "512m")
                .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .set("spark.executor.extraJavaOptions", "--enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.cores.max", "2")
                .set(TaskOptions.BUDGET, "16m");
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z", "t", "u");
        String ended = folder.resolve("ended").toString();
        try (JavaSparkContext spark = new JavaSparkContext(conf);
                var _ = Scope.open()) {
            Polynomial<BigInteger> a = ring.parse("(1 + x + y^2 + z^3 + t^5 + u^7)^6");
            Polynomial<BigInteger> b = ring.parse("(1 - u + t^2 + z^3 - y^5 + x^7)^6");
            List<byte[]> parts = DistributedPolynomial.multiply(spark, a, b, 8)
                    .mapParts(part -> {
                        if (TaskContext.get().partitionId() == 3
                                && TaskContext.get().attemptNumber() == 0) {
                            Files.writeString(
                                    Path.of(ended), "" + ProcessHandle.current().pid());
                            Runtime.getRuntime().halt(1);
                        }
                        return SparkRing.toBytes(part);
                    })
                    .collect();
            assertNotEquals(ProcessHandle.current().pid(), Long.parseLong(Files.readString(Path.of(ended))));
            assertEquals(
                    a.multiply(b).terms().toList(),
                    parts.stream()
                            .flatMap(part -> SparkRing.fromBytes(ring, part).terms())
                            .toList());
        }
    }
}
