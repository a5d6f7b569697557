package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    @TempDir
    Path directory;

    @Test
    void listsTheExamplesWhenGivenNone() {
        assertThat(Run.of().out()).contains("Commands:", "residue");
    }

    @Test
    void suggestsAMisspeltCommand() {
        Run run = Run.of("residu");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: ").contains("Did you mean", "residue");
    }

    @Test
    void refusesAnOutputDirectoryUnderAFileBeforeAnyWork() throws IOException {
        Path file = Files.createFile(directory.resolve("file"));
        Run run = Run.of("residue", "--out", file.resolve("below").toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains("no writable directory");
    }

    @Test
    void reportsAFailureInOneLineUnlessAskedForMore() throws IOException {
        Files.createDirectory(directory.resolve("figure1.csv"));
        Run run = Run.of("residue", "--out", directory.toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("figure1.csv is a directory");
        assertThat(Run.of("residue", "--stack-trace", "--out", directory.toString())
                        .err())
                .contains("\tat ");
    }
}
