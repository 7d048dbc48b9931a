package org.polyheap.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.polyheap.OperationListener;
import org.polyheap.Options;

/** What one task's operations run under, from the executor's settings. */
final class TaskOptions {
    /** Names a task's budget directly. */
    static final String BUDGET = "spark.polyheap.task.memory";

    private static final long MEGABYTE = 1 << 20;

    private TaskOptions() {}

    /** Returns options with a new budget, the task's processors, and a listener that stops when Spark kills the task. */
    static Options create() {
        SparkConf conf = SparkEnv.get().conf();
        TaskContext task = TaskContext.get();
        return Options.defaults()
                .withMemoryLimit(budget(conf))
                .withThreads(cpus(conf))
                .withListener(
                        task == null
                                ? null
                                : new OperationListener() {
                                    @Override
                                    public void progress(String operation, double fraction) {
                                        if (task.isInterrupted()) {
                                            throw new TaskKilledException(operation + " was stopped with its task");
                                        }
                                    }
                                });
    }

    /** An executor's tasks share half of its memory overhead, and the JVM has the rest. A local run has no container to fit. */
    static long budget(SparkConf conf) {
        if (conf.contains(BUDGET)) {
            return conf.getSizeAsBytes(BUDGET);
        }
        String master = conf.get("spark.master", "local");
        boolean ownMachine = master.startsWith("local") || master.startsWith("spark:");
        Matcher threads = Pattern.compile("local\\[([0-9]+).*").matcher(master);
        int cores = threads.matches()
                ? Integer.parseInt(threads.group(1))
                : conf.getInt(
                        "spark.executor.cores",
                        ownMachine ? Runtime.getRuntime().availableProcessors() : 1);
        int tasks = Math.max(1, cores / cpus(conf));
        String overhead = "spark.executor.memoryOverhead";
        if (conf.contains(overhead)) {
            return megabytes(conf, overhead, "0") / 2 / tasks;
        }
        if (master.matches("local(\\[.*)?")) {
            return Options.defaults().budget().limit() / tasks;
        }
        double part = conf.getDouble("spark.executor.memoryOverheadFactor", 0.1);
        return Math.max(megabytes(conf, "spark.executor.minMemoryOverhead", "384m"), (long)
                        (part * megabytes(conf, "spark.executor.memory", "1g")))
                / 2
                / tasks;
    }

    private static int cpus(SparkConf conf) {
        return Math.max(1, (int) conf.getDouble("spark.task.cpus", 1));
    }

    /** Spark reads these settings in megabytes unless they have a unit. */
    private static long megabytes(SparkConf conf, String key, String otherwise) {
        return conf.getSizeAsMb(key, otherwise) * MEGABYTE;
    }
}
