package org.heom4j.examples.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.heom4j.dynamics.ProgressListener;

/**
 * Shows progress and the time left: a bar on a terminal, and otherwise a plain line now and then. It draws on the
 * reporting thread and starts none of its own, so it does not disturb timings.
 */
public final class Progress implements ProgressListener, AutoCloseable {
    private static final int BAR_CELLS = 24;
    private static final int LABEL_WIDTH = 32;
    private static final long BAR_INTERVAL_NANOS = 100_000_000L;
    private static final long LINE_INTERVAL_NANOS = 2_000_000_000L;

    private final String title;
    private final PrintWriter out;
    private final boolean terminal;
    private final LongSupplier clock;

    private String task = "";
    private double fraction;
    private long started;
    private long shown;
    private int drawnWidth;

    Progress(String title, PrintWriter out, boolean terminal, LongSupplier clock) {
        this.title = title;
        this.out = out;
        this.terminal = terminal;
        this.clock = clock;
        started = clock.getAsLong();
        shown = started;
        if (!terminal) {
            out.println(title + ": started");
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Newer JDKs are asked below.
    static boolean onTerminal() {
        Console console = System.console();
        if (console == null || "dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            // From JDK 22 a console can exist without a terminal.
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJdk22) {
            return true;
        }
    }

    @Override
    public synchronized void progress(String task, double fraction) {
        long now = clock.getAsLong();
        if (!this.task.isEmpty() && (!task.equals(this.task) || fraction < this.fraction)) {
            started = now;
        }
        this.task = task;
        this.fraction = fraction;
        // Lines thin out as a run goes on, so that one of days does not fill its log.
        long interval = terminal ? BAR_INTERVAL_NANOS : Math.max(LINE_INTERVAL_NANOS, (now - started) / 10);
        if (now - shown >= interval) {
            shown = now;
            show((now - started) * 1e-9);
        }
    }

    private void show(double seconds) {
        String label = title + ": " + task;
        String status = String.format(Locale.ROOT, "%3d%%", (int) (100 * fraction));
        // The first moments, before the code is compiled, say little about the rest.
        if (seconds > 0 && (fraction >= 0.02 || (fraction > 0 && seconds > 10))) {
            long left = Math.round(seconds * (1 - fraction) / fraction);
            status += String.format(Locale.ROOT, ", %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
        }
        if (terminal) {
            int filled = (int) Math.min(BAR_CELLS, BAR_CELLS * fraction);
            String bar = "█".repeat(filled) + "░".repeat(BAR_CELLS - filled);
            redraw(label.substring(0, Math.min(label.length(), LABEL_WIDTH)) + " " + bar + " " + status);
        } else {
            out.println(label + " " + status);
        }
    }

    private void redraw(String line) {
        out.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())) + "\r");
        out.flush();
        drawnWidth = line.length();
    }

    /** Wipes the bar. */
    @Override
    public synchronized void close() {
        if (drawnWidth > 0) {
            redraw("");
        }
    }
}
