package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heom4j.io.internal.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static String text(Csv table) throws IOException {
        StringWriter out = new StringWriter();
        table.write(out);
        return out.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "ar-EG"})
    void isTheSameInEveryLocale(String tag, @TempDir Path directory) throws IOException {
        Locale before = Locale.getDefault();
        Path file = directory.resolve("new/table.csv");
        try {
            Locale.setDefault(Locale.forLanguageTag(tag));
            Csv.table()
                    .column("ρ, \"real\"", new double[] {1234.5, -1e-9})
                    .column("site", List.of("a", "two\nlines"))
                    .write(file);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readString(file))
                .isEqualTo("\"ρ, \"\"real\"\"\",\"site\"\n1234.5,\"a\"\n-1.0E-9,\"two\nlines\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+x", "-x", "@SUM(A1)", "\tx", "\r=1", "  =1", "＝1"})
    void textIsNeverAFormula(String label) throws IOException {
        assertThat(text(Csv.table().column(label, List.of(label)))).isEqualTo(("\"'" + label + "\"\n").repeat(2));
    }

    @Property(seed = "1", tries = 200)
    void numbersReadBackExactly(@ForAll long bits) throws IOException {
        double value = Double.longBitsToDouble(bits);
        String row = text(Csv.table().column("x", new double[] {value}))
                .lines()
                .toList()
                .get(1);
        assertThat(Double.valueOf(row)).isEqualTo(Double.valueOf(value));
    }

    @Test
    void isImmutableAndRefusesRaggedColumns() throws IOException {
        double[] values = {1};
        Csv table = Csv.table().column("a", values);
        values[0] = 2;
        assertThat(text(table.column("b", values))).isEqualTo("\"a\",\"b\"\n1.0,2.0\n");
        assertThat(text(table)).isEqualTo("\"a\"\n1.0\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.column("b", new double[2]))
                .withMessageContaining("\"b\" has 2 values");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("table.csv"), "old");
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }))
                .withMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("table.csv");
    }

    @Test
    void writesOnAnInterruptedThread(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("table.csv");
        Thread.currentThread().interrupt();
        try {
            Csv.table().column("a", new double[0]).write(file);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(file).hasContent("\"a\"");
    }
}
