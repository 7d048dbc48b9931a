package org.polyheap.internal.io;

import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Copies terms from a caller's segments, and checks the copy. A head's pointer is followed only into the segments given for
 * limbs, so no content can make it read other memory.
 */
public final class SegmentReader {
    private final Work work;
    private final NavigableMap<Long, MemorySegment> slabs = new TreeMap<>();
    private MemorySegment slab = MemorySegment.NULL;
    private long index;

    private SegmentReader(Work work, List<MemorySegment> limbs) {
        this.work = work;
        long end = 0;
        // A segment inside another adds nothing, and would hide it.
        for (MemorySegment segment : limbs.stream()
                .filter(MemorySegment::isNative)
                .sorted(Comparator.comparingLong(MemorySegment::address))
                .toList()) {
            if (segment.address() + segment.byteSize() > end) {
                end = segment.address() + segment.byteSize();
                slabs.put(segment.address(), segment);
            }
        }
    }

    public static Terms read(
            Work work, Domain domain, Packing packing, MemorySegment terms, List<MemorySegment> limbs) {
        return new SegmentReader(work, limbs).read(domain, packing, terms);
    }

    private Terms read(Domain domain, Packing packing, MemorySegment terms) {
        TermWriter out = new TermWriter(work, domain, packing, 0);
        if (terms.byteSize() % out.stride != 0) {
            throw new PolynomialFormatException(
                    "a segment of " + terms.byteSize() + " bytes is no whole number of terms of " + out.stride);
        }
        out.reserve(terms.byteSize() / out.stride);
        CoefficientCheck check = new CoefficientCheck(work, domain);
        long[] previous = new long[packing.words()];
        long[] words = new long[packing.words()];
        for (; index < terms.byteSize() / out.stride; index++) {
            long slot = out.slot();
            MemorySegment.copy(terms, index * out.stride, Mem.segment(slot, out.stride), 0, out.stride);
            System.arraycopy(words, 0, previous, 0, words.length);
            require(packing.defect(Words.read(slot + domain.bytes(), words)));
            require(index == 0 || Words.compare(previous, words) > 0 ? null : "the terms are out of order");
            for (int h = 0; h < domain.heads(); h++) {
                copyLimbs(slot + (long) h * Heads.BYTES, out.limbs);
            }
            require(check.defect(slot));
            out.advance(slot + out.stride);
            work.tick(8L + words.length + domain.limbs(slot));
        }
        return out.finish();
    }

    private void copyLimbs(long head, Limbs limbs) {
        long length = Math.abs((long) Heads.size(head));
        if (length == 0) {
            return;
        }
        long from = Heads.limbs(head);
        if (!holds(from, length)) {
            Map.Entry<Long, MemorySegment> below = slabs.floorEntry(from);
            slab = below == null ? MemorySegment.NULL : below.getValue();
            require(holds(from, length) ? null : "a head's limbs lie in none of the segments given for limbs");
        }
        Work.requireLimbs((double) length);
        long room = limbs.reserve(length);
        MemorySegment.copy(slab, from - slab.address(), Mem.segment(room, 8 * length), 0, 8 * length);
        require(Mem.getLong(room + 8 * (length - 1)) != 0 ? null : "an integer has a leading zero");
        limbs.advance(room + 8 * length);
        Heads.set(head, Heads.size(head), room);
    }

    private boolean holds(long address, long limbs) {
        return address > 0 && address >= slab.address() && 8 * limbs <= slab.byteSize() - (address - slab.address());
    }

    private void require(@Nullable String defect) {
        if (defect != null) {
            throw new PolynomialFormatException("term " + index + " of the segment: " + defect);
        }
    }
}
