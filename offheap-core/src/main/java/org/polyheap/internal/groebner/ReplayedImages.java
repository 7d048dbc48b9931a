package org.polyheap.internal.groebner;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/** The images of a basis over Q by F4: one run that is recorded, and then replays of it, eight primes on each thread. */
final class ReplayedImages implements Lifting.Images {
    /** Below this many entries in the script, a replay is too quick to share out. */
    private static final long PARALLEL_FROM = 1 << 16;

    private final Work work;
    private final Ordering ordering;
    private final List<Terms> generators;
    private final boolean known;
    private Script script = new Script();

    /** Takes generators over Z, which may be known to be a basis. */
    ReplayedImages(Work work, Ordering ordering, List<Terms> generators, boolean known) {
        this.work = work;
        this.ordering = ordering;
        this.generators = generators;
        this.known = known;
    }

    @Override
    public List<Terms> at(Modulus prime, boolean first) {
        script = first ? new Script() : script;
        WordField field = new WordField(work, new WordResidues(prime, true));
        return new F4<>(
                        field,
                        ordering,
                        generators,
                        first ? null : new SplittableRandom(prime.value()),
                        first ? script : null)
                .complete(known)
                .reduced();
    }

    @Override
    public void more(
            Supplier<Modulus> primes, List<Terms> first, int from, BiConsumer<Modulus, IntFunction<Terms>> sink) {
        long entries = script.steps.stream()
                .flatMap(step -> step.pivots().stream())
                .mapToLong(Script.Line::length)
                .sum();
        List<List<Modulus>> batches = Stream.generate(
                        () -> Stream.generate(primes).limit(Lanes.COUNT).toList())
                .limit(entries < PARALLEL_FROM ? 1 : work.threads())
                .toList();
        Replay[] replays = new Replay[batches.size()];
        Pipeline.run(
                work,
                replays.length,
                share -> batch -> replays[batch] = new Replay(share, script, generators, batches.get(batch)),
                () -> {
                    for (int i = 0; i < Lanes.COUNT * replays.length; i++) {
                        Replay replay = replays[i / Lanes.COUNT];
                        int lane = i % Lanes.COUNT;
                        if (!replay.hasFailed(lane)) {
                            sink.accept(
                                    batches.get(i / Lanes.COUNT).get(lane),
                                    index -> replay.image(work, first.size() - 1 - index, lane, first.get(index)));
                        }
                    }
                });
    }
}
