package org.polyheap.internal.heap;

import java.util.Arrays;
import org.polyheap.internal.work.Trace;

/**
 * A max-heap of 32-bit indices keyed by monomials, in which equal keys share a node as a chain (Monagan and Pearce,
 * "Sparse Polynomial Division Using a Heap", sections 5.2 and 5.3). A key's first word sits in the node; the other
 * words are read only to break ties.
 */
public final class IndexHeap {
    static final int END = -1;
    private static final int INITIAL = 16;

    private final int words;
    private long[] leads = new long[INITIAL + 2];
    private int[] heads = new int[INITIAL + 2];
    private int[] chain = new int[INITIAL];
    private long[] keys;
    private int size;

    /** The leaf that the last extraction emptied, or 0. An insertion mostly follows, and starts from there. */
    private int vacancy;

    /** The node that the last insertion went to, which is where the next often belongs. */
    private int recent;

    private long comparisons;
    private long extractions;
    private int largest;

    public IndexHeap(int words) {
        this.words = words;
        this.keys = new long[words > 1 ? INITIAL * words : 0];
    }

    /** Makes room for indices below this. */
    public void ensure(int indices) {
        if (indices > chain.length) {
            int capacity = (int) Math.min(Math.max(indices, 2L * chain.length), Integer.MAX_VALUE - 16);
            leads = Arrays.copyOf(leads, capacity + 2);
            heads = Arrays.copyOf(heads, capacity + 2);
            chain = Arrays.copyOf(chain, capacity);
            keys = words > 1 ? Arrays.copyOf(keys, Math.multiplyExact(capacity, words)) : keys;
        }
    }

    public void clear() {
        size = 0;
        vacancy = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Sets a word of an index's key, other than the first, before it is inserted. */
    void setWord(int index, int word, long value) {
        keys[index * words + word] = value;
    }

    /** Inserts an index whose key starts with this word. */
    public void insert(int index, long lead) {
        if (words == 1 && lead == leads[1] && size > 0 && !Trace.COUNTING) {
            chain[index] = heads[1];
            heads[1] = index;
        } else {
            siftIn(index, lead);
        }
    }

    private void siftIn(int index, long lead) {
        int start = vacancy == 0 ? size + 1 : vacancy;
        int node = start;
        if (size > 0 && compare(lead, index, 1) == 0) {
            link(index, 1);
            return;
        }
        if (recent > 1 && recent <= size && recent != vacancy && compare(lead, index, recent) == 0) {
            link(index, recent);
            return;
        }
        for (; node > 1; node >>= 1) {
            int order = compare(lead, index, node >> 1);
            if (order == 0) {
                link(index, node >> 1);
                return;
            }
            if (order < 0) {
                break;
            }
        }
        size = Math.max(size, start);
        vacancy = 0;
        for (int hole = start; hole > node; hole >>= 1) {
            leads[hole] = leads[hole >> 1];
            heads[hole] = heads[hole >> 1];
        }
        leads[node] = lead;
        heads[node] = index;
        chain[index] = END;
        recent = node;
        if (Trace.COUNTING) {
            largest = Math.max(largest, size);
        }
    }

    /** Returns the first word of the largest key. */
    public long topWord() {
        return leads[1];
    }

    /** Copies the largest key. */
    public void top(long[] key) {
        key[0] = leads[1];
        for (int w = 1; w < words; w++) {
            key[w] = keys[heads[1] * words + w];
        }
    }

    /** Compares the largest key with another; an empty heap is below all. */
    int compareTop(long[] key) {
        if (size == 0) {
            return -1;
        }
        int order = Long.compare(leads[1], key[0]);
        for (int w = 1; w < words && order == 0; w++) {
            order = Long.compare(keys[heads[1] * words + w], key[w]);
        }
        return order;
    }

    /** Returns whether the largest key is this one. */
    boolean hasTop(long[] key) {
        return leads[1] == key[0] && size > 0 && (words == 1 || compareTop(key) == 0);
    }

    /** Removes the top node and returns the first index of its chain. */
    public int extract() {
        if (vacancy != 0) {
            closeVacancy();
        }
        int first = heads[1];
        int leaf = descend();
        vacancy = leaf == size ? 0 : leaf;
        size -= leaf == size ? 1 : 0;
        if (Trace.COUNTING) {
            extractions++;
        }
        return first;
    }

    /** Returns the index after this one in an extracted chain, or {@link #END}. */
    int next(int index) {
        return chain[index];
    }

    /** Removes the top node, appends its chain to an array at {@code count}, and returns the new count. */
    public int extractChain(int[] indices, int count) {
        int end = count;
        for (int index = extract(); index != END; index = chain[index]) {
            indices[end++] = index;
        }
        return end;
    }

    /** Adds this heap's counts to a trace, if counting is on. */
    public void report(Trace trace) {
        if (Trace.COUNTING) {
            trace.count("comparisons", comparisons);
            trace.count("extractions", extractions);
            trace.raise("heapSize", largest);
            comparisons = 0;
            extractions = 0;
        }
    }

    /** Moves the last node to the vacancy, from where it seldom rises far. */
    private void closeVacancy() {
        long lead = leads[size];
        int index = heads[size--];
        int hole = vacancy;
        for (; hole > 1 && compare(lead, index, hole >> 1) > 0; hole >>= 1) {
            leads[hole] = leads[hole >> 1];
            heads[hole] = heads[hole >> 1];
        }
        leads[hole] = lead;
        heads[hole] = index;
        vacancy = 0;
    }

    /** Promotes the larger child at each level, which takes one comparison, and returns the leaf that this empties. */
    private int descend() {
        long[] lead = leads;
        int[] head = heads;
        int end = size;
        int hole = 1;
        // Keys are not negative, so a missing right child never wins, and the sign of a difference needs no branch.
        lead[end + 1] = 0;
        for (int child = 2; child <= end; child = 2 * hole) {
            long difference = lead[child] - lead[child + 1];
            if (words > 1 && difference == 0 && child < end) {
                difference = compareOtherWords(head[child], head[child + 1]);
            }
            child += (int) (difference >>> 63);
            lead[hole] = lead[child];
            head[hole] = head[child];
            hole = child;
            if (Trace.COUNTING) {
                comparisons += child < end ? 1 : 0;
            }
        }
        return hole;
    }

    private void link(int index, int node) {
        chain[index] = heads[node];
        heads[node] = index;
        recent = node;
    }

    private int compare(long lead, int index, int node) {
        if (Trace.COUNTING) {
            comparisons++;
        }
        if (lead != leads[node]) {
            return lead < leads[node] ? -1 : 1;
        }
        return words == 1 ? 0 : compareOtherWords(index, heads[node]);
    }

    private int compareOtherWords(int x, int y) {
        int w = 1;
        while (w < words - 1 && keys[x * words + w] == keys[y * words + w]) {
            w++;
        }
        return Long.compare(keys[x * words + w], keys[y * words + w]);
    }
}
