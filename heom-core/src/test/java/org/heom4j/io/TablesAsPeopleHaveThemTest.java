package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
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

/** Labels, notes, thousands, packed triangles and other programs' output. Each is read right, or refused. */
class TablesAsPeopleHaveThemTest {
    private static final double[][] TRIMER = {{12_100, -80.5, 4.5}, {-80.5, 12_300, 25.5}, {4.5, 25.5, 12_250}};

    @TempDir
    Path directory;

    private Path file(String text) throws IOException {
        return Files.writeString(directory.resolve("table.txt"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site;Chl1;Chl2;Chl3\nChl1;12 100;-80,5;4,5\nChl2;-80,5;12 300;25,5\nChl3;4,5;25,5;12 250",
                "12 100\t-80,5\t4,5\n-80,5\t12 300\t25,5\n4,5\t25,5\t12 250",
                "12 100,-80.5,4.5\n-80.5,12 300,25.5\n4.5,25.5,12 250",
                "12\u202F100 -80,5 4,5\n-80,5 12\u00A0300 25,5\n4,5 25,5 12\u2009250",
                "12100\u00A0-80.5\u00A04.5\n12300\u00A025.5\n12250",
                "12'100;-80,5;4,5\n-80,5;12’300;25,5\n4,5;25,5;12.250,0",
                "\"12,100.0\",-80.5,4.5\n,\"12,300.0\",25.5\n,,\"12,250.0\"",
                ",610,611,612\n610,12100,-80.5,4.5\n611,-80.5,12300,25.5\n612,4.5,25.5,12250",
                "CP29\n602 612 609\n602 12100\n612 -80.5 12300\n609 4.5 25.5 12250",
                "site 1.1 1.2 2.1\n1.1 12100 -80.5 4.5\n1.2 12300 25.5\n2.1 12250",
                ";-1;0;1\n-1;12100;-80,5;4,5\n0;;12300;25,5\n1;;;12250",
                "# 1a 1b 2'\n1a 12100 -80.5 4.5\n1b -80.5 12300 25.5\n2' 4.5 25.5 12250",
                "Chl a 610 Chl b 608 Lut\nChl a 610 12100\nChl b 608 -80.5 12300\nLut 4.5 25.5 12250",
                "pigment\tChl a 610\tChl b 608\tNA\nChl a 610\t12100\t-80.5\t4.5\nChl b 608\t\t12300\t25.5\nNA\t\t\t12250",
                ",C,A,B\nA,4.5,12100,-80.5\nB,25.5,-80.5,12300\nC,12250,4.5,25.5",
                "```\n| | A | B | C |\n|---|---|---|---|\n| A | 12100 | -80.5 | 4.5 |\n| B | | 12300 | 25.5 |\n| C | | | 12250 |\n```",
                "\\begin{pmatrix}\n12100 & $-80.5$ & 4.5 \\\\\n & 12300 & 25.5 \\\\ \\hline\n & & 12250\n\\end{pmatrix}",
                "site,A,B,C\nA,12100,-80.5,4.5\nB,-80.5,12300,25.5\nC,4.5,25.5,12250\nTotal,12024,12245,12280",
                "12100 -80.5 4.5\n- 12300 25.5\n- - 12250",
                "A,12100,NaN,NaN\nB,-80.5,12300,NaN\nC,4.5,25.5,12250",
                "12100 -80.5 12300 4.5 25.5 12250",
                "12100;-80,5;4,5;12300;25,5;12250",
                "12100\n-80.5\n12300\n4.5\n25.5\n12250",
                "12100 -80.5 12300 4.5\n25.5 12250",
                "3\n12100 -80.5 4.5\n12300 25.5 12250",
                "12100 -80.5 4.5 -80.5 12300 25.5 4.5 25.5 12250",
                "12100; -80.5 12300; 4.5 25.5 12250",
                "H = [12100 -80.5 4.5; -80.5 12300 25.5; 4.5 25.5 12250];",
                "[[12100], [-80.5, 12300], [4.5, 25.5, 12250]]",
                "[[ 1.21e+04 -8.05e+01  4.5e+00]\n [-8.05e+01  1.23e+04  2.55e+01]\n [ 4.5e+00  2.55e+01  1.225e+04]]"
            })
    void everyLayoutGivesTheSameHamiltonian(String text) throws IOException {
        assertThat(Tables.hamiltonian(file(text)).data).containsExactly(Operators.matrix(TRIMER).data, within(0.0));
    }

    @Test
    void aTitleSaysWhichTriangleRunsOn() throws IOException {
        assertThat(Tables.hamiltonian(file("# lower\n0 1 0 0.2 3 0")).getReal(0, 2))
                .isEqualTo(0.2);
        assertThat(Tables.hamiltonian(file("Upper triangle\n0 1 0 0.2 3 0")).getReal(1, 1))
                .isEqualTo(0.2);
        assertThat(Tables.hamiltonian(file("0 1 2")).data).containsExactly(0, 0, 1, 0, 1, 0, 2, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.0+0.0im 0.0-2.0im\n0.0+2.0im 4.0+0.0im",
                "1.0 + 0.0im\t0.0 - 2.0im\n0.0 + 2.0im\t4.0 + 0.0im",
                "  1.0000 + 0.0000i   0.0000 - 2.0000i\n  0.0000 + 2.0000i   4.0000 + 0.0000i",
                " (1.0,0.0) (0.0,-2.0)\n (0.0, 2.0D0) (4.,0.)",
                "{{1, -2*I}, {2*I, 4}}"
            })
    void everyLanguagesComplexNumbersAreRead(String text) throws IOException {
        assertThat(Tables.hamiltonian(file(text)).data)
                .containsExactly(new double[] {1, 0, 0, -2, 0, 2, 4, 0}, within(0.0));
    }

    static Stream<Arguments> doubtfulHamiltonians() {
        return Stream.of(
                arguments("0 1 0 0.2 3 0", "lower or the upper triangle of a 3×3 matrix"),
                arguments(",-87.7,5.5\n-87.7,320,1\n5.5,1,0", "either labels, or the first row"),
                arguments("2OO -87.7 5.5\n-87.7 320 1\n5.5 1 0", "either labels, or the first row"),
                arguments("A;12 10;-80,5\nB;-80,5;12 250", "line 1"),
                arguments("900 1 2 3\n1 800 4 5\n2 4", "row 1 of 3 is 4 wide"),
                arguments("1 NaN\nNaN 2", "\"NaN\" is not"),
                arguments("12100-5i 1\n1 12300", "Lindblad"));
    }

    @ParameterizedTest
    @MethodSource("doubtfulHamiltonians")
    void aDoubtfulHamiltonianIsRefused(String text, String message) {
        assertThatIOException().isThrownBy(() -> Tables.hamiltonian(file(text))).withMessageContaining(message);
    }

    /** One slip of a key may change or spoil a number, but never makes a smaller table. */
    @Test
    void noSlipLosesARow() throws IOException {
        Random random = new Random(4);
        int read = 0;
        for (String text : new String[] {
            "site;A;B;C\nA;12 100;-80,5;4,5\nB;-80,5;12 300;25,5\nC;4,5;25,5;12 250",
            "200.5 -87.7 5.5\n-87.7 320.5 3.1\n5.5 3.1 110.5",
            ",610,611,612\n610,200.5,-87.7,5.5\n611,,320.5,3.1\n612,,,110.5"
        }) {
            for (int slip = 0; slip < 300; slip++) {
                char[] typed = text.toCharArray();
                typed[random.nextInt(typed.length)] = " ;,.-Ox\t".charAt(random.nextInt(8));
                Path file = file(new String(typed));
                int dimension;
                try {
                    dimension = Tables.hamiltonian(file).numRows;
                } catch (IOException refused) {
                    continue;
                }
                read++;
                assertThat(dimension).as(new String(typed)).isEqualTo(3);
            }
        }
        assertThat(read).isPositive();
    }

    private static void assertDensity(SpectralDensity density) {
        assertThat(Stream.of(5, 10, 25, 31).mapToDouble(density::value).toArray())
                .containsExactly(new double[] {0.5, 1, 1.5, 0}, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 -3e-13\n10 1\n20 2\n30 1",
                "0 2e-17\n10 1\n20 2\n30 1\n30.5 -1e-15",
                "-30 -1\n-20 -2\n-10 -1\n0 0\n10 1\n20 2\n30 1",
                "-30 -1\n-20 -2\n-10 -1\n-2e-15 1e-16\n10 1\n20 2",
                "30 1\n20 2\n10 1\n-15 -1.5\n-25 -1.5",
                "w,J,note\n10,1,a\n20,2,\n30,1,\"b, or c\"",
                "10 ok 1 a long note\n20 ok 2\n30 ok 1 b",
                "J(ω),ω (cm-1)\n1,10\n2,20\n1,30",
                "# J  freq/cm-1\n1 10\n2 20\n1 30",
                "# J versus omega\n10 1\n20 2\n30 1"
            })
    void everyLayoutGivesTheSameDensity(String text) throws IOException {
        assertDensity(Tables.spectralDensity(file(text)));
    }

    static Stream<Arguments> chosenColumns() {
        return Stream.of(
                arguments("w,J,note\n10,1,a\n20,2,b\n30,1,c", 0, 1),
                arguments("w,J,note\n10,1,see 3 4 5\n20,2,see 6 7 8\n30,1,see 9 10 11", 0, 1),
                arguments("date;w;error;;J\n2024-01-05;10;NaN;;1\n;20;;;2,0\n2024-01-07;30;0,1;;1", 1, 4),
                arguments("a 10 1\nb 20 2\nc 30 1", 0, 1),
                arguments("a 10 1\nb 20 2\nc 30 1", 1, 2),
                arguments("1 10 from ref 3\n2 20\n1 30 guessed", 1, 0));
    }

    @ParameterizedTest
    @MethodSource("chosenColumns")
    void otherColumnsMayHoldAnything(String text, int frequency, int value) throws IOException {
        assertDensity(Tables.spectralDensity(file(text), frequency, value));
    }

    static Stream<Arguments> doubtfulDensities() {
        return Stream.of(
                arguments("w,J,note\nO.1,1,a\n20,2,b\n30,1,c", "line 2: \"O.1\" is not"),
                arguments("10,1,a\n20,,b\n30,1,c", "line 2: a chosen cell is empty"),
                arguments("10 1 0.1\n20 0.1\n30 1 0.1", "line 2: it has more or fewer numbers"),
                arguments("10,1,a\n20,2,5,b\n30,1,c", "line 2: it has more or fewer numbers"),
                arguments("-10 1\n0 0\n10 1\n20 2", "line 1: ω is -10.0 and J is 1.0, which is not −J(−ω)"),
                arguments("-10 -0.2\n0 0\n10 1\n20 2", "thermal factor"),
                arguments("0 0\n10 -0.001\n20 2", "no bath has J < 0"),
                arguments("1 000 5\n2 000 7", "\"1 000\" may be one number or two"));
    }

    @ParameterizedTest
    @MethodSource("doubtfulDensities")
    void aDoubtfulDensityIsRefused(String text, String message) {
        assertThatIOException()
                .isThrownBy(() -> Tables.spectralDensity(file(text), 0, 1))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z,x,y\n3,1,2",
                "x,y,z\n1,2,3",
                "# mu_y mu_z mu_x\n2 3 1",
                "site;DZ;DY;DX\n;D;D;D\nA;3;2;1",
                "z (D)  x (D)  y (D)\n3 1 2",
                "dipoles as z, x, y\n# z, x, y\n3 1 2",
                "mu(y)/D\tmu(x)/D\tmu(z)/D\n2\t1\t3"
            })
    void componentsAreTakenByTheirNames(String text) throws IOException {
        assertThat(Tables.rows(file(text))[0]).containsExactly(1, 2, 3);
    }

    @Test
    void eachVectorIsSortedInItsOwnColumns() throws IOException {
        assertThat(Tables.rows(file("energy,y,x,z,dz,dx,dy\n9,2,1,3,6,4,5"))[0]).containsExactly(9, 1, 2, 3, 4, 5, 6);
        assertThat(Tables.rows(file(",z,x,y\n0,3,1,2\n1,6,4,5"))[1]).containsExactly(1, 4, 5, 6);
        assertThatIOException()
                .isThrownBy(() -> Tables.rows(file("z x y\n7 3 1 2")))
                .withMessageContaining("which of the 4 columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,about 1.5,-0.25,0\nB,0.6,0.8,-2.5",
                "A about 1.5 -0.25 0\nB 0.6 0.8 -2.5",
                "about 0.5,1\n2,3\n4,5",
                "one,two,3.5\n1,2,3\n4,5,6",
                "A,1,2\nB,3,4\nmean,2,3"
            })
    void aRowThatMayOrMayNotBeDataIsRefused(String text) {
        assertThatIOException().isThrownBy(() -> Tables.rows(file(text))).withMessageContaining("with #");
    }

    @Test
    void spacesThatMayMarkThousandsAreNotGuessed() {
        assertThatIOException()
                .isThrownBy(() -> Tables.rows(file("1\t12 100\n2\t12 300")))
                .withMessageContaining("may separate two cells or mark thousands");
    }
}
