package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Pathway;
import org.heom4j.spectroscopy.Phasing;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.ThirdOrderResponse;
import org.heom4j.spectroscopy.TransientAbsorption;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectraTest {
    private static final Spectrometer DIMER = Spectrometer.builder(Aggregate.builder()
                    .siteEnergies(9, 11)
                    .coupling(0, 1, 0.5)
                    .interaction(1)
                    .dipoles(1, 0.4)
                    .build())
            .frequencies(8, 12, 3)
            .timeGrid(0.25, 4)
            .build();

    @TempDir
    Path directory;

    private static double[] row(Csv table, String header, int row) throws IOException {
        StringWriter text = new StringWriter();
        table.write(text);
        List<String> lines = text.toString().lines().toList();
        assertThat(lines.get(0).replace("\"", "")).isEqualTo(header);
        return Arrays.stream(lines.get(row + 1).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double[] array(String name, String shape) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(directory.resolve(name + ".npy")))
                .order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + bytes.getShort(8);
        assertThat(new String(bytes.array(), 0, start, StandardCharsets.ISO_8859_1))
                .contains("'shape': " + shape);
        double[] values = new double[(bytes.limit() - start) / Double.BYTES];
        bytes.position(start).asDoubleBuffer().get(values);
        return values;
    }

    @Test
    void linear() throws IOException {
        Spectrum spectrum = DIMER.absorption();
        assertThat(row(Spectra.csv(spectrum), "frequency,value", 1)).containsExactly(10, spectrum.values()[1]);
        assertThat(row(Spectra.timeDomainCsv(spectrum), "time,real,imaginary", 2))
                .containsExactly(0.5, spectrum.timeDomain()[2].real, spectrum.timeDomain()[2].imaginary);
        Spectra.writeNpy(directory, spectrum);
        assertThat(array("frequencies", "(3,)")).containsExactly(8, 10, 12);
        assertThat(array("spectrum", "(3,)")).isEqualTo(spectrum.values());
        assertThat(array("signal", "(4,)")[5]).isEqualTo(spectrum.timeDomain()[2].imaginary);
    }

    @Test
    void pumpProbe() throws IOException {
        TransientAbsorption signal = DIMER.pumpProbe(Pulse.square(0, 1).amplitude(0.2), 10, 0.5, 3);
        assertThat(row(Spectra.csv(signal), "delay,frequency,linear,nonlinear_absorptive,emissive,nonlinear", 3))
                .containsExactly(
                        3,
                        8,
                        signal.linear().values()[0],
                        signal.nonlinearAbsorptive(1).values()[0],
                        signal.emissive(1).values()[0],
                        signal.nonlinear(1).values()[0]);
        Spectra.writeNpy(directory, signal);
        assertThat(array("delays", "(2,)")).containsExactly(0.5, 3);
        assertThat(array("nonlinear", "(2, 3)")).endsWith(signal.nonlinear(1).values());
    }

    @Test
    void twoDimensional() throws IOException {
        ThirdOrderResponse response = DIMER.thirdOrder(0, 2);
        double[][] late = response.spectrum(1).values();
        assertThat(row(Spectra.csv(response.spectrum(1)), "excitation,detection,value", 2))
                .containsExactly(8, 12, late[0][2]);
        Spectra.writeNpy(directory, response);
        assertThat(array("waiting_times", "(2,)")).containsExactly(0, 2);
        assertThat(array("spectrum", "(2, 3, 3)")).endsWith(late[2]);
        assertThat(array("non_rephasing_excited_state_absorption", "(2, 4, 4)"))
                .endsWith(response.spectrum(1)
                        .only(Pathway.EXCITED_STATE_ABSORPTION)
                        .timeDomain(Phasing.NON_REPHASING)
                        .data);
    }
}
