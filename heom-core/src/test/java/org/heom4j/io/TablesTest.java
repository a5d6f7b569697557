package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final double[][] HAMILTONIAN = {{200, -87.7, 5.5}, {-87.7, 320, 0.001}, {5.5, 0.001, 0}};
    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    @TempDir
    Path directory;

    private Path file(String text) throws IOException {
        return Files.writeString(directory.resolve("table.txt"), text);
    }

    private static void assertHamiltonian(Path file) throws IOException {
        assertThat(Tables.hamiltonian(file).data).containsExactly(Operators.matrix(HAMILTONIAN).data, within(0.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "200 -87.7 5.5\n-87.7 320 0.001\n5.5 0.001 0\n",
                "200\t-87.7\t5.5\r\n-87.7\t320\t0.001\r\n5.5\t0.001\t0",
                "200, -87.7, 5.5,\r-87.7, 320, 1e-3,\r5.5, .001, 0.,\r",
                "sep=;\n200;-87,7;5,5\n;;\n-87,7;320;0,001\n5,5;1,0E-3;0\n;;\n",
                "200 -87,7 5,5\n-87,7 320 0,001\n5,5 0,001 0\n",
                "\"200\",\"-87,7\",\"5,5\"\n\"-87,7\",\"320\",\"0,001\"\n\"5,5\",\"0,001\",\"0\"\n",
                "FMO at 77 K, in cm-1\n2024-01-05 12:00\n\n# sites\n200 −87.7 5.5 ! one\n–87.7 320 1.0D-3\n5.5 1d-3 +0 # three\n",
                "3\n  2.0D+02\n -8.77D+01  3.2D+02\n  5.5D+00  1.0D-03  0.0D+00\n",
                "200 -87.7 5.5\n    320 0.001\n        0\n",
                "200,-87.7,5.5\n,320,0.001\n,,0\n",
                "200;;\n-87,7;320;\n5,5;0,001;0\n",
                "200 -87.7 5.5\n0 320 0.001\n0 0 0\n",
                "200 0 0\n-87.7 320 0\n5.5 0.001 0\n",
                ",BChl 1,BChl 2,BChl 3\nBChl 1,200,-87.7,5.5\nBChl 2,,320,0.001\nBChl 3,,,0\n",
                "site\t1\t2\t3\nB1\t200\nB2\t-87.7\t320\nB3\t5.5\t0.001\t0\n",
                ",0,1,2\n0,200,-87.7,5.5\n1,-87.7,320,0.001\n2,5.5,0.001,0\n",
                "0,1,2\n200,-87.7,5.5\n-87.7,320,0.001\n5.5,0.001,0\n",
                "site 1 2 3\n1 200\n2 -87.7 320\n3 5.5 0.001 0\n"
            })
    void everySpellingGivesTheSameHamiltonian(String text) throws IOException {
        assertHamiltonian(file(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingGivesTheSameHamiltonian(String name) throws IOException {
        String text = "Énergies\n200\n–87.7 320\n5.5 0.001 0\n";
        Path file = directory.resolve("encoded.txt");
        assertHamiltonian(Files.writeString(file, text, Charset.forName(name)));
        if (name.startsWith("UTF")) {
            String marked = BYTE_ORDER_MARK + text.substring(text.indexOf('2'));
            assertHamiltonian(Files.writeString(file, marked, Charset.forName(name)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2-3i\n2+3i 4", "(1+0j) (2-3j)\n(4+0j)", "1\n2+3j,4"})
    void aComplexTriangleIsConjugated(String text) throws IOException {
        assertThat(Tables.hamiltonian(file(text)).data)
                .containsExactly(new double[] {1, 0, 2, -3, 2, 3, 4, 0}, within(0.0));
    }

    static Stream<Arguments> badHamiltonians() {
        return Stream.of(
                arguments("1 2 3\n2 4\n3 5 6", "line 2: row 2 of 3 is 2 wide, but should be 3"),
                arguments("1 2\n\n-2 4", "line 3: column 1 holds \"-2\", but column 2 of line 1 holds \"2\""),
                arguments("1+2i 0\n0 1", "line 1: the diagonal element is complex"),
                arguments("2OO 5 7\n4 5\n6", "line 1: \"2OO\" is not a finite number"),
                arguments("1,2,3\n2,,5\n3,5,6", "line 2: a cell between two values is empty"),
                arguments("7 2 3\n2 4 5", "line 1: the table that starts here is 2×3"),
                arguments(",2\n2,3", "line 1"),
                arguments(
                        "12,410\t-87\n-87\t12,530", "line 1: \"12,410\" may hold a decimal mark or one for thousands"),
                arguments("12.410;-87\n-87;12.530", "line 1: \"12.410\" may hold"),
                arguments("12.410;-87,7\n-87,7;530", "line 1: \"12.410\" mixes points and commas"),
                arguments("1 2\n2 1\nsecond matrix\n3 4\n4 3", "line 3: \"second\" is not"),
                arguments("# nothing\n", "no row of numbers"),
                arguments("", "no row of numbers"),
                arguments("PK\3\4\24\0\6\0 a zipped workbook", "not text"));
    }

    @ParameterizedTest
    @MethodSource("badHamiltonians")
    void aDoubtfulHamiltonianIsRefusedWithItsLine(String text, String message) throws IOException {
        Path file = file(text);
        assertThatIOException()
                .isThrownBy(() -> Tables.hamiltonian(file))
                .withMessageContainingAll("table.txt", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10 1.5\n20 3\n40 0",
                "１０，１．５\n20,3\n40,0",
                "Temperature,300\n\"ω (cm-1)\",\"J(ω)\"\n0,0\n10,1.5\n20,3\n40,0",
                "Frequenz;Dichte\n40;0\n20;3\n10;1,5",
                "@ title \"J\"\n3\n10\t\t1.5\n20\t3\n40\t0.100-300"
            })
    void everySpellingGivesTheSameDensity(String text) throws IOException {
        SpectralDensity density = Tables.spectralDensity(file(text));
        assertThat(new double[] {density.value(10), density.value(30), density.value(50)})
                .containsExactly(new double[] {1.5, 1.5, 0}, within(1e-14));
    }

    static Stream<Arguments> badDensities() {
        return Stream.of(
                arguments("O.1 2\n1 2\n2 3", "line 1: \"O.1\" is not"),
                arguments("w,J\nabout 0.5,2\n1,2\n2,3", "line 2: \"about 0.5\" is not"),
                arguments("0.1 NaN\n1 2\n2 3", "line 1: \"NaN\" is not"),
                arguments("0.1;2\n1,2\n2,3\n3,4", "line 1: \"0.1;2\" is not"),
                arguments("1,2\n#N/A,3\n3,4", "line 2: \"#N/A\" is not"),
                arguments("1 2\n2 1e999\n3 4", "line 2: \"1e999\" is not"),
                arguments("1 2\n2 3f\n3 4", "line 2: \"3f\" is not"),
                arguments("1 2\n2 3\n3 4\n4", "line 4: the row is 1 wide"),
                arguments("0,5,1,5\n1,5,2,5", "line 1: the table is 4 wide"),
                arguments("1 2\n2 3i", "line 2: it has a complex value"),
                arguments("1 2", "line 1: this is the only row"),
                arguments("-1 2\n2 3", "line 1: ω is -1.0"),
                arguments("1 2\n3 3\n2 3", "line 3: ω is 2.0, next to 3.0 on line 2"),
                arguments("1 2\n2 -3", "line 2: J is -3.0"),
                arguments("0 2\n2 3", "line 1: J(0) is 2.0"));
    }

    @ParameterizedTest
    @MethodSource("badDensities")
    void aDoubtfulDensityIsRefusedWithItsLine(String text, String message) throws IOException {
        Path file = file(text);
        assertThatIOException().isThrownBy(() -> Tables.spectralDensity(file)).withMessageContaining(message);
    }

    @Test
    void picksColumnsFromAWiderTable() throws IOException {
        Path file = file("n w J\n0 10 7\n1 20 9\n");
        assertThat(Tables.spectralDensity(file, 1, 2).value(15)).isCloseTo(8, within(1e-14));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.spectralDensity(file, 1, 3))
                .withMessage("valueColumn is 3; give 0 to 2");
    }

    @Test
    void readsBackWhatCsvWrites() throws IOException {
        double[] values = new Random(1)
                .doubles(5000)
                .map(x -> Math.pow(-10, Math.rint(80 * x - 40)) * x)
                .toArray();
        Path file = directory.resolve("written.csv");
        Csv.table().column("a, b", values).column("# 2", values).write(file);
        assertThat(Stream.of(Tables.rows(file)).mapToDouble(row -> row[1]).toArray())
                .isEqualTo(values);
    }

    @Test
    void refusesWhatIsTooLargeOrMissing() throws IOException {
        Path large = directory.resolve("large.txt");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(17 << 20);
        }
        assertThatIOException().isThrownBy(() -> Tables.rows(large)).withMessageContaining("larger than 16 MiB");
        assertThatIOException()
                .isThrownBy(() -> Tables.rows(file("1\n".repeat(500_001))))
                .withMessageContaining("more than 500000 lines");
        assertThatIOException()
                .isThrownBy(() -> Tables.rows(directory.resolve("absent")))
                .withMessageContaining("no such file");
    }
}
