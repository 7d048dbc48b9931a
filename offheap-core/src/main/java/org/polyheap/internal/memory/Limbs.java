package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Slabs of limbs, handed out in order. They move only when asked to, so heads may point into them. */
public final class Limbs extends Resource {
    private static final long FIRST_SLAB = 64;
    private static final long LARGEST_SLAB = 64 << 20;

    private final Budget budget;
    private @Nullable Buffer slab;
    private @Nullable List<Buffer> full;
    private long next;
    private long end;
    private long bytes;

    /** Repoints the heads whose limbs have moved. */
    public interface Relocation {
        void apply(long from, long fromEnd, long to);
    }

    public Limbs(Budget budget) {
        this.budget = budget;
    }

    /** Returns room for this many limbs. It is handed out again unless {@link #advance} passes it. */
    public long reserve(long limbs) {
        if (8 * limbs > end - next) {
            addSlab(8 * limbs);
        }
        return next;
    }

    /** As {@link #reserve}, for room that may mostly stay unused: a new slab then also serves the next such request. */
    public long reserveLoosely(long limbs) {
        return reserve(8 * limbs > end - next ? limbs + limbs / 4 : limbs);
    }

    /** Returns the address of the limbs if they are all in one slab, or else 0. */
    public long soleSlab() {
        return full == null && slab != null ? slab.address() : 0;
    }

    /** Returns how many limbs can be reserved without a new slab. */
    public long spare() {
        return (end - next) / 8;
    }

    /** Keeps the limbs below this address, which lies in the room last reserved. */
    public void advance(long address) {
        next = address;
    }

    /** Forgets all values, and keeps the newest slab for the next ones. */
    public void reset() {
        if (full != null) {
            closeFull();
        }
        if (slab != null) {
            next = slab.address();
            bytes = slab.size();
        }
    }

    /** Takes over the slabs of another, with the same budget. */
    public void adopt(Limbs other) {
        other.trim();
        List<Buffer> taken = new ArrayList<>(other.full());
        if (other.slab != null) {
            taken.add(other.slab);
        }
        // One step, so that a full Java heap leaves each slab with one owner.
        full().addAll(taken);
        bytes += other.bytes;
        other.full = null;
        other.slab = null;
        other.close();
    }

    /** Gives back the unused end of the newest slab, where that is possible. */
    public void trim() {
        if (slab != null) {
            bytes -= slab.size();
            if (next == slab.address()) {
                slab.close();
                next = 0;
            } else {
                slab.shrinkInPlace(next - slab.address());
            }
            bytes += slab.size();
            end = slab.address() + slab.size();
        }
    }

    /**
     * Gives back the unused end of the newest slab even if that moves it, where there is enough to gain.
     *
     * @param moved told the slab's old start and end and its new start, if it has moved
     */
    public void compact(Relocation moved) {
        // A move costs a pass over all terms, which one more mapping is not worth once there are others.
        if (slab == null || next == slab.address() || slab.shrinksInPlace(bytes - (end - next))) {
            trim();
        } else if (slab.isMapped() || end - next > Math.max(FIRST_SLAB * 4, bytes / 32)) {
            long start = slab.address();
            long used = next - start;
            long before = slab.size();
            slab.shrink(used);
            bytes += slab.size() - before;
            next = slab.address() + used;
            end = slab.address() + slab.size();
            if (slab.address() != start) {
                moved.apply(start, start + used, slab.address());
            }
        }
    }

    /** Returns the slabs as they are now. */
    public List<MemorySegment> segments() {
        return Stream.concat(Stream.ofNullable(full).flatMap(List::stream), Stream.ofNullable(slab))
                .filter(buffer -> buffer.size() > 0)
                .map(Buffer::segment)
                .toList();
    }

    @Override
    public long bytes() {
        return bytes;
    }

    @Override
    public void close() {
        closeFull();
        if (slab != null) {
            slab.close();
        }
        next = 0;
        end = 0;
        bytes = 0;
    }

    private void addSlab(long needed) {
        long size = Math.max(needed, Math.clamp(bytes / 4, FIRST_SLAB, LARGEST_SLAB));
        trim();
        Buffer fresh = new Buffer(budget);
        if (slab != null && slab.size() > 0) {
            full().add(slab);
        }
        slab = fresh;
        next = 0;
        end = 0;
        fresh.ensure(size + (-size & 7));
        next = fresh.address();
        end = next + fresh.size();
        bytes += fresh.size();
    }

    private List<Buffer> full() {
        if (full == null) {
            full = new ArrayList<>();
        }
        return full;
    }

    private void closeFull() {
        if (full != null) {
            for (Buffer buffer : full) {
                buffer.close();
            }
            full = null;
        }
    }
}
