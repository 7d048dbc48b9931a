package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.gmp.generated.__mpq_struct;
import org.polyheap.gmp.generated.__mpz_struct;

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

    private MemorySegment segment() {
        return MemorySegment.ofAddress(address());
    }

    @Override
    public void close() {
        if (initialized && fraction) {
            Gmp.__gmpq_clear(segment());
        } else if (initialized) {
            Gmp.__gmpz_clear(segment());
        }
        initialized = false;
        head.close();
    }
}
