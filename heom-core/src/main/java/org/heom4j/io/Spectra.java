package org.heom4j.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.DoubleQuantumSpectrum;
import org.heom4j.spectroscopy.Pathway;
import org.heom4j.spectroscopy.Phasing;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.Spectrum2D;
import org.heom4j.spectroscopy.ThirdOrderResponse;
import org.heom4j.spectroscopy.TransientAbsorption;

/** Exports spectra as {@link Csv} tables, and as directories of {@link Npy} files that include their axes. */
public final class Spectra {
    private Spectra() {}

    /** {@return the columns {@code frequency} and {@code value}} */
    public static Csv csv(Spectrum spectrum) {
        return Csv.table()
                .column("frequency", Checks.present("spectrum", spectrum).frequencies())
                .column("value", spectrum.values());
    }

    /** {@return the columns {@code time}, {@code real} and {@code imaginary} of the signal in its rotating frame} */
    public static Csv timeDomainCsv(Spectrum spectrum) {
        Complex_F64[] signal = Checks.present("spectrum", spectrum).timeDomain();
        return Csv.table()
                .column("time", spectrum.times())
                .column("real", Arrays.stream(signal).mapToDouble(z -> z.real).toArray())
                .column(
                        "imaginary",
                        Arrays.stream(signal).mapToDouble(z -> z.imaginary).toArray());
    }

    /** {@return the columns {@code excitation}, {@code detection} and {@code value}, with a row for each point} */
    public static Csv csv(Spectrum2D spectrum) {
        double[] axis = Checks.present("spectrum", spectrum).frequencies();
        return grid("excitation", axis, "detection", axis).column("value", flat(spectrum.values()));
    }

    /** {@return the columns {@code double_quantum}, {@code detection} and {@code value}, with a row for each point} */
    public static Csv csv(DoubleQuantumSpectrum spectrum) {
        double[] axis = Checks.present("spectrum", spectrum).frequencies();
        return grid("double_quantum", spectrum.doubleQuantumFrequencies(), "detection", axis)
                .column("value", flat(spectrum.values()));
    }

    /**
     * {@return a row for each delay and frequency} The columns are {@code delay}, {@code frequency}, {@code linear},
     * {@code nonlinear_absorptive}, {@code emissive} and {@code nonlinear}.
     */
    public static Csv csv(TransientAbsorption signal) {
        double[] delays = Checks.present("signal", signal).delays();
        Spectrum linear = signal.linear();
        return grid("delay", delays, "frequency", signal.frequencies())
                .column("linear", flat(byDelay(signal, d -> linear)))
                .column("nonlinear_absorptive", flat(byDelay(signal, signal::nonlinearAbsorptive)))
                .column("emissive", flat(byDelay(signal, signal::emissive)))
                .column("nonlinear", flat(byDelay(signal, signal::nonlinear)));
    }

    /**
     * Writes {@code frequencies}, {@code spectrum}, {@code times} and the complex {@code signal}, each with the ending .npy.
     *
     * @param directory where to write; made if it is missing
     * @param spectrum a linear spectrum or one component of a transient one
     * @throws IOException if a file cannot be written
     */
    public static void writeNpy(Path directory, Spectrum spectrum) throws IOException {
        Npy.write(
                file(directory, "frequencies"),
                Checks.present("spectrum", spectrum).frequencies());
        Npy.write(file(directory, "spectrum"), spectrum.values());
        Npy.write(file(directory, "times"), spectrum.times());
        Npy.writeComplex(
                file(directory, "signal"),
                Arrays.stream(spectrum.timeDomain())
                        .flatMapToDouble(z -> Arrays.stream(new double[] {z.real, z.imaginary}))
                        .toArray());
    }

    /**
     * Writes {@code frequencies}, {@code delays} and {@code linear}, and as [delay, frequency] {@code nonlinear_absorptive},
     * {@code emissive} and {@code nonlinear}, each with the ending .npy.
     *
     * @param directory where to write; made if it is missing
     * @param signal the transient absorption
     * @throws IOException if a file cannot be written
     */
    public static void writeNpy(Path directory, TransientAbsorption signal) throws IOException {
        Npy.write(
                file(directory, "frequencies"), Checks.present("signal", signal).frequencies());
        Npy.write(file(directory, "delays"), signal.delays());
        Npy.write(file(directory, "linear"), signal.linear().values());
        Npy.write(file(directory, "nonlinear_absorptive"), byDelay(signal, signal::nonlinearAbsorptive));
        Npy.write(file(directory, "emissive"), byDelay(signal, signal::emissive));
        Npy.write(file(directory, "nonlinear"), byDelay(signal, signal::nonlinear));
    }

    /**
     * Writes {@code frequencies}, {@code times}, {@code waiting_times}, {@code spectrum} as [t₂, ω₁, ω₃], and the six complex
     * responses as [t₂, t₁, t₃] under names like {@code non_rephasing_stimulated_emission}, each with the ending .npy.
     *
     * @param directory where to write; made if it is missing
     * @param response the third-order response
     * @throws IOException if a file cannot be written
     */
    public static void writeNpy(Path directory, ThirdOrderResponse response) throws IOException {
        double[] waitingTimes = Checks.present("response", response).waitingTimes();
        double[] axis = response.frequencies();
        List<Spectrum2D> spectra = IntStream.range(0, waitingTimes.length)
                .mapToObj(response::spectrum)
                .toList();
        Npy.write(file(directory, "frequencies"), axis);
        Npy.write(file(directory, "times"), response.times());
        Npy.write(file(directory, "waiting_times"), waitingTimes);
        double[] values =
                flat(spectra.stream().map(spectrum -> flat(spectrum.values())).toArray(double[][]::new));
        Npy.write(file(directory, "spectrum"), values, waitingTimes.length, axis.length, axis.length);
        for (Phasing phasing : Phasing.values()) {
            for (Pathway pathway : Pathway.values()) {
                Npy.write(
                        file(directory, (phasing + "_" + pathway).toLowerCase(Locale.ROOT)),
                        spectra.stream()
                                .map(spectrum -> spectrum.only(pathway).timeDomain(phasing))
                                .toList());
            }
        }
    }

    private static Path file(Path directory, String name) {
        return Checks.present("directory", directory).resolve(name + ".npy");
    }

    private static Csv grid(String slowLabel, double[] slow, String fastLabel, double[] fast) {
        int rows = slow.length * fast.length;
        return Csv.table()
                .column(
                        slowLabel,
                        IntStream.range(0, rows)
                                .mapToDouble(r -> slow[r / fast.length])
                                .toArray())
                .column(
                        fastLabel,
                        IntStream.range(0, rows)
                                .mapToDouble(r -> fast[r % fast.length])
                                .toArray());
    }

    private static double[][] byDelay(TransientAbsorption signal, IntFunction<Spectrum> component) {
        return IntStream.range(0, signal.delays().length)
                .mapToObj(d -> component.apply(d).values())
                .toArray(double[][]::new);
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
