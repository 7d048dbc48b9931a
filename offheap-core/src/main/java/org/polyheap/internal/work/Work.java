package org.polyheap.internal.work;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.CancelledException;
import org.polyheap.OperationListener;
import org.polyheap.SizeLimitException;
import org.polyheap.TimeLimitException;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.memory.Register;
import org.polyheap.kernel.Mem;

/** One thread's share of an operation. It owns the temporaries, and {@link #tick} enforces the deadline and interruption. */
public final class Work extends Owner {
    /** The most limbs in an integer: what a BigInteger holds, and far below the size at which GMP aborts. */
    public static final int MAX_LIMBS = (1 << 25) - 1;

    /** Ticks between two looks at the clock. A tick is one step on one term: some nanoseconds. */
    private static final long TICKS_PER_POLL = 1 << 15;

    private static final long PROGRESS_NANOS = 100_000_000;

    /** GMP's working space for smaller numbers is on the stack or too small to matter. */
    private static final long UNCHARGED_LIMBS = 512;

    /** GMP's registers and the working space of its largest algorithms, as a multiple of the result's size. */
    private static final int GMP_SPACE = 8;

    private static final int REGISTERS = 3;
    private static final long ZERO_STEP = 1 << 22;

    private final Settings settings;
    private final String name;
    private final Thread caller;
    private final long start;
    private final long allowed;
    private final Trace trace;
    private @Nullable BooleanSupplier abandoned;
    private @Nullable Runnable pause;
    private final @Nullable Register[] registers = new Register[REGISTERS + 1];
    private long credit = TICKS_PER_POLL;
    private Budget budget;
    private long admitted;
    private long lastReport;
    private long turnStart;
    private @Nullable Turn turn;
    private @Nullable HeapCharge temporaries;
    private boolean reported;
    private double progress = Double.NaN;
    private @Nullable Supplier<String> detail;
    private double progressBase;
    private double progressSpan = 1;

    /** Starts an operation, named as its public method is. */
    public Work(Settings settings, String name) {
        this.settings = settings;
        this.budget = settings.budget();
        this.name = name;
        this.caller = Thread.currentThread();
        this.allowed = settings.allowedNanos();
        this.start = allowed == Long.MAX_VALUE && settings.listener() == null ? 0 : System.nanoTime();
        this.lastReport = start;
        this.trace = new Trace();
        this.abandoned = null;
    }

    /** Starts a helper's share, which also stops once {@code abandoned} holds. */
    Work(Work parent, BooleanSupplier abandoned) {
        this.settings = parent.settings;
        this.budget = parent.budget;
        this.name = parent.name;
        this.caller = parent.caller;
        this.allowed = parent.allowed;
        this.start = parent.start;
        this.lastReport = parent.lastReport;
        this.trace = parent.trace;
        this.abandoned = abandoned;
        this.detail = parent.detail;
        this.progressBase = parent.progressBase;
        this.progressSpan = parent.progressSpan;
    }

    /** Runs a step during which this also stops once a condition holds. */
    void runUnless(BooleanSupplier condition, Runnable step) {
        BooleanSupplier outer = abandoned;
        Runnable outerPause = pause;
        abandoned = stoppingOn(condition);
        // Another thread may tick this during the step, and must not pause it.
        pause = null;
        try {
            // The shares take turns themselves.
            endTurn();
            step.run();
        } finally {
            abandoned = outer;
            pause = outerPause;
        }
    }

    /** Runs a step that stops now and then to run something else on this thread, which may throw. */
    <T> T pausing(Runnable other, Supplier<T> step) {
        Runnable outer = pause;
        pause = outer == null
                ? other
                : () -> {
                    outer.run();
                    other.run();
                };
        try {
            return step.get();
        } finally {
            pause = outer;
        }
    }

    /** Returns another share for this thread, which also stops once a condition holds. The caller closes it. */
    Work beside(BooleanSupplier condition) {
        endTurn();
        return new Work(this, stoppingOn(condition));
    }

    private BooleanSupplier stoppingOn(BooleanSupplier condition) {
        BooleanSupplier outer = abandoned;
        return outer == null ? condition : () -> outer.getAsBoolean() || condition.getAsBoolean();
    }

    public Budget budget() {
        return budget;
    }

    /** Runs a step whose buffers are charged to another budget. */
    public <T> T charging(Budget other, Supplier<T> step) {
        Budget own = budget;
        budget = other;
        try {
            return step.get();
        } finally {
            budget = own;
        }
    }

    /** Returns the size for the parts of a long polynomial, so that the budget has room for each thread's and for their use. */
    public long partBytes() {
        return Math.clamp((budget.limit() - budget.current()) / (8L * threads()), 1 << 12, 1 << 24);
    }

    public int threads() {
        return settings.threads();
    }

    public Algorithm algorithm() {
        return settings.algorithm();
    }

    public @Nullable OperationListener listener() {
        return settings.listener();
    }

    public long textLimit() {
        return settings.textLimit();
    }

    public Trace trace() {
        return trace;
    }

    /** Returns a buffer of at least this size, which the current frame owns. */
    public Buffer buffer(long bytes) {
        return own(new Buffer(budget())).ensure(bytes);
    }

    /** Charges the current frame for Java heap that it is about to use. */
    public HeapCharge heap(long bytes) {
        HeapCharge charge = own(new HeapCharge(budget()));
        charge.cover(bytes);
        return charge;
    }

    /** Returns the address of memory on a cache line, which the current frame owns. */
    public long aligned(long bytes) {
        return (buffer(bytes + 63).address() + 63) & -64;
    }

    /** Returns the address of zeroed memory on a cache line, which the current frame owns. */
    public long zeroed(long bytes) {
        return (own(new Buffer(budget())).zeroed(bytes + 63).address() + 63) & -64;
    }

    /** Fills memory with zeros, in steps between which the limits are checked. */
    public void zero(long address, long bytes) {
        for (long done = 0; done < bytes; done += ZERO_STEP) {
            Mem.zero(address + done, Math.min(ZERO_STEP, bytes - done));
            tick(Math.min(ZERO_STEP, bytes - done) / 64);
        }
    }

    /** Returns one of three scratch integers. Its value lasts until the next coefficient operation. */
    public Register integer(int index) {
        return register(index, false);
    }

    /** Returns the scratch fraction. */
    public Register fraction() {
        return register(REGISTERS, true);
    }

    /** Counts work done, and now and then checks the limits. */
    public void tick(long steps) {
        credit -= steps;
        if (credit < 0) {
            takeTurns();
            poll();
            if (pause != null) {
                pause.run();
            }
        }
    }

    /** Prepares for a GMP call on numbers of up to this many limbs, or refuses it: GMP would abort the process. */
    public void admit(long limbs) {
        if (limbs > UNCHARGED_LIMBS && limbs > admitted) {
            requireLimbs((double) limbs);
            long next = admitted == 0 ? limbs : Math.min(MAX_LIMBS, limbs + limbs / 8);
            settings.budget().charge(8 * GMP_SPACE * (next - admitted));
            admitted = next;
        }
        tick(8 + limbs * Math.min(limbs, 256));
    }

    /** Refuses an integer of this many limbs if it is beyond the limit. */
    public static void requireLimbs(double limbs) {
        if (limbs > MAX_LIMBS) {
            throw new SizeLimitException(String.format(
                    Locale.ROOT,
                    "a coefficient of about %.3g bits is beyond the limit of %d bits",
                    64 * limbs,
                    64L * MAX_LIMBS));
        }
    }

    /** Returns whether a loop should work out its progress now: once after each report. */
    public boolean wantsProgress() {
        boolean wanted = reported;
        reported = false;
        return wanted;
    }

    /** Records the part done of the current stage. */
    public void progress(double fraction) {
        progress = Math.min(1, progressBase + progressSpan * fraction);
    }

    /** Records how to describe the current stage to a listener. */
    public void describe(Supplier<String> phrase) {
        detail = phrase;
    }

    /** Runs a step whose own progress stands for the part of the current stage between two fractions. */
    public <T> T stage(double from, double to, Supplier<T> step) {
        double base = progressBase;
        double span = progressSpan;
        progressBase = base + span * from;
        progressSpan = span * (to - from);
        progress(0);
        try {
            return step.get();
        } finally {
            progressBase = base;
            progressSpan = span;
        }
    }

    /** Checks the limits now. */
    public void poll() {
        credit = TICKS_PER_POLL;
        if (caller.isInterrupted() || (abandoned != null && abandoned.getAsBoolean())) {
            throw new CancelledException(name + " was interrupted");
        }
        OperationListener listener = settings.listener();
        if (allowed == Long.MAX_VALUE && listener == null) {
            return;
        }
        long now = System.nanoTime();
        if (now - start >= allowed) {
            throw new TimeLimitException(name + " reached its time limit after " + (now - start) / 1_000_000 + " ms");
        }
        if (listener != null && now - lastReport >= PROGRESS_NANOS && caller.equals(Thread.currentThread())) {
            lastReport = now;
            reported = true;
            if (detail != null) {
                listener.status(name, detail.get());
            }
            listener.progress(name, progress);
        }
    }

    @Override
    protected void grown(int resources) {
        if (temporaries == null) {
            temporaries = new HeapCharge(settings.budget());
        }
        temporaries.cover(HeapCharge.PER_ARRAY * resources);
    }

    @Override
    public void close() {
        super.close();
        if (temporaries != null) {
            temporaries.close();
        }
        for (Register register : registers) {
            if (register != null) {
                register.close();
            }
        }
        if (admitted > 0) {
            settings.budget().refund(8 * GMP_SPACE * admitted);
            admitted = 0;
        }
        endTurn();
    }

    private void takeTurns() {
        if (Thread.currentThread().isVirtual() && (turnStart == 0 || System.nanoTime() - turnStart >= Turn.NANOS)) {
            if (turnStart != 0) {
                turn = Turn.after(turn, this);
            }
            turnStart = System.nanoTime();
        }
    }

    private void endTurn() {
        if (turn != null) {
            turn.end();
            turn = null;
        }
    }

    private Register register(int index, boolean fraction) {
        Register register = registers[index];
        if (register == null) {
            register = new Register(budget(), fraction);
            registers[index] = register;
        }
        return register;
    }
}
