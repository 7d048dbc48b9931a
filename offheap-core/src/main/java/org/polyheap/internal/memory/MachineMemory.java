package org.polyheap.internal.memory;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;

/**
 * The memory of the machine, or of its container. The JVM's own way to ask takes longer than a short program does, so on Linux
 * the usual files are read first.
 */
public final class MachineMemory {
    private static final String TOTAL = "MemTotal:";

    private MachineMemory() {}

    public static long bytes() {
        long bytes = fromFiles("");
        return bytes > 0 ? bytes : Jvm.bytes();
    }

    /** Returns the least of the total and the limits of this process's control groups, under a root folder; or 0 if it is unsure. */
    static long fromFiles(String root) {
        try {
            String total = read(root + "/proc/meminfo");
            long bytes = 1024
                    * Long.parseLong(total.substring(total.indexOf(TOTAL) + TOTAL.length(), total.indexOf("kB"))
                            .strip());
            String groups = "\n" + read(root + "/proc/self/cgroup");
            int first = groups.indexOf(":memory:");
            int line = first >= 0 ? first : groups.indexOf("\n0::");
            String mount = root + (first >= 0 ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup");
            String name = first >= 0 ? "/memory.limit_in_bytes" : "/memory.max";
            if (line < 0 || !new File(mount + (first >= 0 ? name : "/cgroup.controllers")).exists()) {
                return 0;
            }
            // A container may see its own group at the mount, and then has no folders for those above it.
            String group = groups.substring(groups.indexOf('/', line), groups.indexOf('\n', line + 1));
            for (int end = group.length(); end >= 0; end = group.lastIndexOf('/', end - 1)) {
                String file = mount + group.substring(0, end) + name;
                String limit = new File(file).exists() ? read(file).strip() : "max";
                bytes = limit.equals("max") ? bytes : Math.min(bytes, Long.parseLong(limit));
            }
            return bytes;
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException unusual) {
            return 0;
        }
    }

    private static String read(String path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            return new String(in.readNBytes(1 << 12), StandardCharsets.ISO_8859_1);
        }
    }

    /** A class of its own, so that nothing of the management module is loaded without need. */
    private static final class Jvm {
        private Jvm() {}

        static long bytes() {
            return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                    .getTotalMemorySize();
        }
    }
}
