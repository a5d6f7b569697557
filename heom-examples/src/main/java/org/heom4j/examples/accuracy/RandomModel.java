package org.heom4j.examples.accuracy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/**
 * A model drawn from a seed: two or three levels that span 2, a coupling that spans 1, λ from 0.01 to 3, and T from 0 to
 * 5. Some have a second bath, a pulse or a Lindblad term.
 */
final class RandomModel {
    private RandomModel() {}

    static Problem of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int levels = random.nextInt(4) == 0 ? 3 : 2;
        double duration = random.nextDouble(4, 12);
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(hermitian(random, levels, 2))
                .bath(bath(random, levels, logUniform(random, 0.01, 3)));
        int extra = random.nextInt(8);
        if (extra == 0) {
            system = system.bath(bath(random, levels, logUniform(random, 0.01, 0.05)));
        } else if (extra == 1) {
            Pulse pulse = Pulse.gaussian(duration / 2, 2).carrier(random.nextDouble(0, 3));
            system = system.drive(hermitian(random, levels, 2), pulse);
        } else if (extra == 2) {
            system = system.lindblad(Operators.scale(0.3, Operators.annihilation(levels)));
        }
        List<Double> times =
                IntStream.rangeClosed(0, 20).mapToObj(i -> duration * i / 20).toList();
        return new Problem(system.build(), Operators.projector(levels, 0), times, List.of(), 0);
    }

    private static Bath bath(SplittableRandom random, int levels, double lambda) {
        double cutoff = logUniform(random, 0.5, 5);
        SpectralDensity density = switch (random.nextInt(5)) {
            case 0 -> SpectralDensity.drude(lambda, cutoff);
            case 1 -> SpectralDensity.ohmic(lambda, cutoff);
            case 2 -> SpectralDensity.ohmic(lambda, cutoff, logUniform(random, 0.5, 3));
            case 3 -> SpectralDensity.brownian(lambda, cutoff, random.nextDouble(1, 3));
            default ->
                SpectralDensity.drude(0.8 * lambda, cutoff)
                        .plus(SpectralDensity.shiftedDrude(0.2 * lambda, 0.3, random.nextDouble(1, 3)));
        };
        return Bath.builder()
                .coupling(hermitian(random, levels, 1))
                .spectralDensity(density)
                .temperature(random.nextInt(8) == 0 ? 0 : logUniform(random, 0.02, 5))
                .build();
    }

    static double logUniform(SplittableRandom random, double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    /** Returns a matrix whose eigenvalues have this span, centred on 0. */
    private static ZMatrixRMaj hermitian(SplittableRandom random, int levels, double span) {
        ZMatrixRMaj any = new ZMatrixRMaj(
                levels,
                levels,
                true,
                random.doubles(2L * levels * levels, -1, 1).toArray());
        ZMatrixRMaj hermitian = Operators.sum(any, Operators.adjoint(any));
        double[] values = Operators.eigenvalues(hermitian);
        ZMatrixRMaj shift = Operators.scale(-(values[0] + values[levels - 1]) / 2, Operators.identity(levels));
        return Operators.scale(span / (values[levels - 1] - values[0]), Operators.sum(hermitian, shift));
    }
}
