package org.polyheap.benchmarks;

/** The libraries that polyheap is compared with. */
enum Peer {
    FLINT,
    BPAS,
    RINGS,
    SINGULAR,
    MSOLVE
}
