package org.polyheap.internal.heap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Adds any number of arrays of one domain in one merge, with a heap of their indices. */
public final class HeapSum {
    private final Work work;
    private final Terms[] addends;
    private final int[] positions;
    private final IndexHeap heap;
    private final int words;

    private HeapSum(Work work, List<Terms> sources, Packing packing) {
        this.work = work;
        this.addends = sources.stream()
                .map(terms -> Repacking.to(work, terms, packing))
                .toArray(Terms[]::new);
        this.positions = new int[addends.length];
        this.words = packing.words();
        this.heap = new IndexHeap(words);
        heap.ensure(addends.length);
    }

    /** Returns the sum of at least one array. Like terms are added in the order of the list. */
    public static Terms of(Work work, List<Terms> addends) {
        try (Owner.Frame frame = work.frame()) {
            Packing packing = addends.getFirst().packing;
            long[] bounds = new long[packing.fields()];
            boolean same = addends.stream().allMatch(terms -> terms.packing.equals(packing));
            for (int i = 0; !same && i < addends.size(); i++) {
                bounds = Fields.max(bounds, addends.get(i).bounds(work));
            }
            return frame.keep(new HeapSum(
                            work, addends, same ? packing : Packing.choose(bounds, packing, addends.getLast().packing))
                    .run());
        }
    }

    private Terms run() {
        Domain domain = addends[0].domain;
        long total = Stream.of(addends).mapToLong(Terms::count).sum();
        TermWriter out = new TermWriter(work, domain, addends[0].packing, total);
        RunningSum sum = new RunningSum(work, domain);
        long[] key = new long[words];
        int[] popped = new int[addends.length];
        for (int index = 0; index < addends.length; index++) {
            insert(index);
        }
        work.trace().used(Algorithm.HEAP, (double) total);
        while (!heap.isEmpty()) {
            heap.top(key);
            int count = 0;
            while (heap.hasTop(key)) {
                count = heap.extractChain(popped, count);
            }
            if (domain instanceof Doubles) {
                Arrays.sort(popped, 0, count);
            }
            if (write(popped, count, sum, out)) {
                out.commit(key);
            }
            for (int i = 0; i < count; i++) {
                work.tick(4L + words + domain.limbs(term(popped[i])));
                positions[popped[i]]++;
                insert(popped[i]);
            }
        }
        heap.report(work.trace());
        return out.finish();
    }

    private boolean write(int[] popped, int count, RunningSum sum, TermWriter out) {
        Domain domain = addends[0].domain;
        long partial = term(popped[0]);
        if (count > 2) {
            sum.clear();
            for (int i = 0; i < count - 1; i++) {
                sum.add(term(popped[i]), 1);
            }
            partial = sum.value();
        }
        long last = term(popped[count - 1]);
        if (count > 1 && partial != 0) {
            return domain.add(partial, last, 1, out);
        }
        domain.copy(last, out);
        return true;
    }

    private long term(int index) {
        return addends[index].at(positions[index]);
    }

    private void insert(int index) {
        if (positions[index] < addends[index].count()) {
            long monomial = addends[index].monomial(positions[index]);
            for (int w = 1; w < words; w++) {
                heap.setWord(index, w, Mem.getLong(monomial + 8L * w));
            }
            heap.insert(index, Mem.getLong(monomial));
        }
    }
}
