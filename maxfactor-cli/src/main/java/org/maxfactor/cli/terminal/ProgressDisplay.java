package org.maxfactor.cli.terminal;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.Progress;

/** Shows the outermost task on a terminal, once the run has taken a second. */
public final class ProgressDisplay implements Progress {
    private static final long QUIET_MILLIS = 1000;
    private static final int TICK_MILLIS = 200;
    private static final int WIDTH = 76;

    private final Consumer<String> line;
    private final boolean bars;
    private final long born = System.nanoTime();
    private final Timer timer = new Timer("progress", true);
    private final AtomicBoolean busy = new AtomicBoolean();

    /** Without {@code bars} the steps are counted in words, which spares a program the loading of a terminal's library. */
    ProgressDisplay(Consumer<String> line, boolean bars) {
        this.line = line;
        this.bars = bars;
    }

    /** Returns whether standard error is a terminal, or else, where the system does not tell, the other two are. */
    public static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Before Java 22 null is the only sign, and isTerminal does not exist.
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public Task start(String name, long steps) {
        if (!busy.compareAndSet(false, true)) {
            return Progress.NONE.start(name, steps);
        }
        Shown task = new Shown(name, steps);
        timer.schedule(task, Math.max(TICK_MILLIS, QUIET_MILLIS - since(born).toMillis()), TICK_MILLIS);
        return task;
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }

    private final class Shown extends TimerTask implements Task {
        private final String name;
        private final long steps;
        private final long started = System.nanoTime();
        private final AtomicLong done = new AtomicLong();
        private @Nullable ProgressBar bar;
        private boolean ended;

        Shown(String name, long steps) {
            this.name = name;
            this.steps = steps;
        }

        @Override
        public void step() {
            done.incrementAndGet();
        }

        @Override
        public synchronized void run() {
            if (ended) {
                return;
            }
            if (steps == 0 || !bars) {
                draw(name + (steps == 0 ? "" : ": " + done.get() + " of " + steps) + " ... "
                        + since(started).toSeconds() + " s");
                return;
            }
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(name)
                        .setInitialMax(steps)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(TICK_MILLIS)
                        .continuousUpdate()
                        .setSpeedUnit(ChronoUnit.SECONDS)
                        .startsFrom(0, since(started))
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
            }
            bar.stepTo(done.get());
        }

        private synchronized void draw(String text) {
            if (!ended) {
                line.accept(text);
            }
        }

        @Override
        public void close() {
            cancel();
            ProgressBar shown;
            synchronized (this) {
                ended = true;
                shown = bar;
                line.accept("");
            }
            if (shown != null) {
                shown.close();
            }
            busy.set(false);
        }
    }
}
