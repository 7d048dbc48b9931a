package org.polyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.polyheap.kernel.Mem;

final class SmallBlocksTest {
    /** More buffers than a pool holds grow, shrink and are freed by other threads, and none may touch another's bytes. */
    @Test
    void buffersKeepTheirContentAndTheirCharge() throws Exception {
        Budget budget = new Budget(Long.MAX_VALUE);
        BlockingQueue<Buffer> shared = new LinkedBlockingQueue<>();
        for (int i = 0; i < 600; i++) {
            shared.add(stamped(new Buffer(budget).ensure(8)));
        }
        Callable<Long> churn = () -> {
            Random random = new Random(Thread.currentThread().threadId());
            for (int i = 0; i < 20_000; i++) {
                Buffer buffer = shared.take();
                long before = buffer.size();
                long address = buffer.address();
                long after = 8 + 8L * random.nextInt(random.nextBoolean() ? 16 : SmallBlocks.MOST_BYTES / 6);
                buffer.ensure(after).shrink(after);
                for (long at = 0; at < Math.min(before, after); at += 8) {
                    assertEquals(address, Mem.getLong(buffer.address() + at));
                }
                if (random.nextBoolean()) {
                    buffer.close();
                }
                shared.add(stamped(buffer.ensure(after)));
            }
            return 0L;
        };
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            for (Future<Long> done : threads.invokeAll(Collections.nCopies(4, churn))) {
                done.get();
            }
        }
        assertEquals(shared.stream().mapToLong(Buffer::size).sum(), budget.current());
        shared.forEach(Buffer::close);
        assertEquals(0, budget.current());
    }

    private static Buffer stamped(Buffer buffer) {
        for (long at = 0; at < buffer.size(); at += 8) {
            Mem.putLong(buffer.address() + at, buffer.address());
        }
        return buffer;
    }
}
