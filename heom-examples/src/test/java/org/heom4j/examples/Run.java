package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** One run of the command line, and what it printed. */
record Run(int status, String out, String err) {
    static Run of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(status, out.toString(), err.toString());
    }

    /** Runs an example that must succeed, with its files going to a directory. */
    static Run into(Path directory, String... arguments) {
        Run run = of(Stream.concat(Stream.of(arguments), Stream.of("--out", directory.toString()))
                .toArray(String[]::new));
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** The rows of a CSV file of numbers, less its header. */
    static double[][] rows(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Asserts that a file is a picture with something coloured in it, which bare axes lack. */
    static void assertPlotted(Path png) throws IOException {
        var image = ImageIO.read(png.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        long coloured = Arrays.stream(pixels)
                .filter(rgb -> (rgb & 0xff) != ((rgb >> 16) & 0xff))
                .count();
        assertThat(coloured).as("coloured pixels in %s", png).isGreaterThan(1000);
    }
}
