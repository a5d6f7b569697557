package org.heom4j.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    /** What is shown for a task that does a quarter of its work in 30 s and then reports again at once. */
    private static String shown(boolean terminal) {
        StringWriter text = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (Progress progress = new Progress("N = 4", new PrintWriter(text), terminal, clock::get)) {
            clock.set(30_000_000_000L);
            progress.progress("evolving", 0.25);
            progress.progress("evolving", 0.26);
        }
        return text.toString();
    }

    @Test
    void printsPlainLinesToAFile() {
        assertThat(shown(false).lines()).containsExactly("N = 4: started", "N = 4: evolving  25%, 0:01:30 left");
    }

    @Test
    void drawsABarOnATerminalAndWipesIt() {
        assertThat(shown(true)).matches("\rN = 4: evolving █{6}░{18}  25%, 0:01:30 left\r\r +\r");
    }
}
