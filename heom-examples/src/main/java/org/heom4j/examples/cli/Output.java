package org.heom4j.examples.cli;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.heom4j.examples.plot.Figure;
import org.heom4j.io.Csv;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where an example's files, text and progress go. An example holds one as {@code @Mixin Output out = new Output()}. */
public final class Output {
    @Spec
    @Nullable
    CommandSpec command;

    private Path directory = Path.of("out");

    /** Checks the directory at once, so that a long run does not end with nowhere to write. */
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write files (default: out).")
    void directory(Path wanted) {
        Path existing = wanted.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new ParameterException(
                    commandLine(), "--out is " + wanted + ", but " + existing + " is no writable directory");
        }
        directory = wanted;
    }

    /** The path of a file in the output directory, which is made if it is missing. */
    public Path file(String name) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        return directory.resolve(name);
    }

    /** Writes a figure as PNG, and says so. */
    public void save(String name, Figure figure) throws IOException {
        figure.write(file(name));
        line("Wrote %s", file(name));
    }

    /** Writes a table as CSV, and says so. */
    public void save(String name, Csv table) throws IOException {
        table.write(file(name));
        line("Wrote %s", file(name));
    }

    /** Prints one line, the same in every locale. */
    @FormatMethod
    public void line(String format, Object... values) {
        PrintWriter out = commandLine().getOut();
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }

    /** Says which kernels ran, and how to get the faster ones. */
    public void kernels(boolean vector) {
        line(
                "Kernels: %s",
                vector ? "vector" : "plain; start java with --add-modules jdk.incubator.vector for faster ones");
    }

    /** A display of progress, to be closed before anything else is printed. */
    public Progress progress(String title) {
        return new Progress(title, commandLine().getErr(), Progress.onTerminal(), System::nanoTime);
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(command, "Output is no @Mixin of a command")
                .commandLine();
    }
}
