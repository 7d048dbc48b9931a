package org.polyheap.benchmarks.peers;

/** The libraries that polyheap is compared with. */
public enum Peer {
    FLINT,
    BPAS,
    RINGS,
    SINGULAR,
    MSOLVE
}
