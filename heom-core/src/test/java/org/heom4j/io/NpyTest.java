package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.heom4j.operator.Operators;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixtures were written by numpy.save, from the arrays that these tests give. */
class NpyTest {
    private Path file = Path.of("");

    @BeforeEach
    void nameTheFile(@TempDir Path directory) {
        file = directory.resolve("array.npy");
    }

    private void assertSameAs(String fixture) throws IOException {
        try (InputStream expected = NpyTest.class.getResourceAsStream("/npy/" + fixture)) {
            assertThat(file).hasBinaryContent(expected.readAllBytes());
        }
    }

    @Test
    void realArraysAreWhatNumPyWrites() throws IOException {
        Npy.write(file, new double[] {1.5, -2, 3});
        assertSameAs("vector.npy");
        Npy.write(file, new double[] {0, 1, 2, 3, 4, 5}, 2, 3);
        assertSameAs("real.npy");
        Npy.write(file, new double[][] {{0, 1, 2}, {3, 4, 5}});
        assertSameAs("real.npy");
    }

    @Test
    void complexArraysAreWhatNumPyWrites() throws IOException {
        Npy.write(file, List.of(Operators.sigmaY(), Operators.sigmaX()));
        assertSameAs("complex.npy");
        Npy.writeComplex(file, new double[] {0, 0, 0, -1, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0}, 2, 2, 2);
        assertSameAs("complex.npy");
        Npy.writeComplex(file, new double[] {0, 0, 0, -1, 0, 1, 0, 0}, 2, 2);
        byte[] flat = Files.readAllBytes(file);
        Npy.write(file, Operators.sigmaY());
        assertThat(file).hasBinaryContent(flat);
    }

    @Test
    void aLongArrayKeepsEveryValue() throws IOException {
        double[] values = new Random(1).doubles(10_001).toArray();
        Npy.write(file, values);
        double[] read = new double[values.length];
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.limit() - Double.BYTES * read.length)
                .asDoubleBuffer()
                .get(read);
        assertThat(read).isEqualTo(values);
    }

    @Test
    void refusesShapesThatDoNotFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Npy.write(file, new double[5], 2, 3))
                .withMessageContaining("[2, 3] takes 6");
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.write(file, new double[0], 65_536, 65_536));
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.writeComplex(file, new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.write(file, new double[][] {{1}, {1, 2}}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Npy.write(file, List.of(Operators.identity(2), Operators.identity(3))));
        assertThat(file).doesNotExist();
    }
}
