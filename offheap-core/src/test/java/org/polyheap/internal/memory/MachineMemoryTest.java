package org.polyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class MachineMemoryTest {
    @TempDir
    Path root;

    @BeforeEach
    void writeTotal() throws IOException {
        write("proc/meminfo", "MemTotal:        1000000 kB\nMemFree:  5 kB\n");
    }

    @Test
    void agreesWithTheJvm() {
        assertEquals(
                ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                        .getTotalMemorySize(),
                MachineMemory.bytes());
    }

    @Test
    void takesTheLeastLimitOfAGroupAndThoseAboveIt() throws IOException {
        write("proc/self/cgroup", "0::/services/ours\n");
        write("sys/fs/cgroup/cgroup.controllers", "memory\n");
        write("sys/fs/cgroup/services/ours/memory.max", "max\n");
        assertEquals(1_024_000_000, MachineMemory.fromFiles(root.toString()));
        write("sys/fs/cgroup/services/memory.max", "5000\n");
        assertEquals(5000, MachineMemory.fromFiles(root.toString()));
    }

    @Test
    void findsTheGroupOfAContainerAtTheMount() throws IOException {
        write("proc/self/cgroup", "5:cpu:/docker/1\n4:memory:/docker/1\n0::/\n");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
        assertEquals(7000, MachineMemory.fromFiles(root.toString()));
    }

    @Test
    void leavesUnusualSystemsToTheJvm() throws IOException {
        assertEquals(0, MachineMemory.fromFiles(root.toString()));
        write("proc/self/cgroup", "4:cpu,memory:/ours\n0::/\n");
        assertEquals(0, MachineMemory.fromFiles(root.toString()));
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }
}
