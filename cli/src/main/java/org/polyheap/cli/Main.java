package org.polyheap.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.polyheap.CancelledException;
import org.polyheap.LimitException;
import org.polyheap.TimeLimitException;

/** Parses the command line, runs a command, and turns its failure into one message and an exit status. */
public final class Main {
    static final int ARITHMETIC = 1;
    static final int BAD_INPUT = 2;
    static final int LIMIT = 3;
    static final int INTERRUPTED = 130;
    static final int CLOSED_PIPE = 141;

    /** How long Ctrl-C waits for the operation to stop and remove its temporary files. */
    private static final long STOP_MILLIS = 2000;

    private Main() {}

    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        CountDownLatch done = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, done)));
        int status;
        try {
            status = run(
                    args,
                    new Terminal(
                            System.in,
                            new FileOutputStream(FileDescriptor.out),
                            System.err,
                            Posix.isTerminal(2),
                            Posix.isTerminal(1)));
        } finally {
            done.countDown();
        }
        System.exit(status);
    }

    static int run(String[] args, Terminal terminal) {
        try {
            if (args.length == 0 || args[0].startsWith("-") || args[0].equals("help") || args[0].equals("completion")) {
                return Help.run(args, terminal);
            }
            Subcommand command = Commands.named(args[0]);
            new Flags(command).parse(Arrays.asList(args).subList(1, args.length));
            if (command.common.help) {
                return Help.print(Help.usage(command), terminal);
            }
            Session.run(command, terminal);
            return 0;
        } catch (CancelledException e) {
            return fail(terminal, INTERRUPTED, "interrupted");
        } catch (TimeLimitException e) {
            return fail(terminal, LIMIT, "the time limit of --timeout is reached");
        } catch (LimitException e) {
            return fail(terminal, LIMIT, e.getMessage());
        } catch (ArithmeticException e) {
            return fail(terminal, ARITHMETIC, e.getMessage());
        } catch (IllegalArgumentException | UnsupportedOperationException | UnsatisfiedLinkError e) {
            return fail(terminal, BAD_INPUT, e.getMessage());
        } catch (IOException e) {
            if (Thread.currentThread().isInterrupted()) {
                return fail(terminal, INTERRUPTED, "interrupted");
            }
            return e instanceof Output.ClosedPipe
                    ? CLOSED_PIPE
                    : fail(terminal, e instanceof Output.NoRoom ? LIMIT : BAD_INPUT, e.getMessage());
        }
    }

    private static int fail(Terminal terminal, int status, @Nullable String message) {
        terminal.err().println("polyheap: " + message);
        return status;
    }

    private static void stop(Thread main, CountDownLatch done) {
        try {
            if (done.getCount() > 0) {
                main.interrupt();
                boolean _ = done.await(STOP_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        TemporaryFile.deleteAll();
    }
}
