package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.gmp.generated.__mpq_struct;
import org.polyheap.gmp.generated.__mpz_struct;
import org.polyheap.kernel.LiveSegments;
import org.polyheap.kernel.Mem;

/** An mpz or mpq whose limbs GMP owns, so that GMP may write to it. Results are copied out of it. */
public final class Register extends Resource {
    static {
        GmpLoader.load();
    }

    private final Buffer head;
    private final boolean fraction;
    private boolean initialized;

    public Register(Budget budget, boolean fraction) {
        this.head = new Buffer(budget);
        this.fraction = fraction;
    }

    /** Returns the address of the head, which starts as zero. */
    public long address() {
        if (!initialized) {
            MemorySegment segment =
                    MemorySegment.ofAddress(head.ensure(fraction ? __mpq_struct.sizeof() : __mpz_struct.sizeof())
                            .address());
            if (fraction) {
                Gmp.__gmpq_init(segment);
            } else {
                Gmp.__gmpz_init(segment);
            }
            initialized = true;
        }
        return head.address();
    }

    /** In the checked mode, lets the limbs that GMP owns be touched, or stops that before a call that may move them. */
    public void expose(boolean live) {
        for (long at = address(); Mem.CHECKED && at < head.address() + head.size(); at += __mpz_struct.sizeof()) {
            MemorySegment integer = Mem.segment(at, __mpz_struct.sizeof());
            long limbs = __mpz_struct._mp_d(integer).address();
            if (__mpz_struct._mp_alloc(integer) > 0 && live) {
                LiveSegments.add(Mem.segment(limbs, 8L * __mpz_struct._mp_alloc(integer)));
            } else if (__mpz_struct._mp_alloc(integer) > 0) {
                LiveSegments.remove(limbs);
            }
        }
    }

    private MemorySegment segment() {
        return MemorySegment.ofAddress(address());
    }

    @Override
    public void close() {
        if (Mem.CHECKED && initialized) {
            expose(false);
        }
        if (initialized && fraction) {
            Gmp.__gmpq_clear(segment());
        } else if (initialized) {
            Gmp.__gmpz_clear(segment());
        }
        initialized = false;
        head.close();
    }
}
