package org.heom4j.examples.accuracy;

import static org.heom4j.examples.accuracy.RandomModel.logUniform;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;

/**
 * Pure dephasing drawn from a seed, with its closed form. The bath is slow or fast, hot or at T = 0, and its strength is
 * set so that coherence falls at most to between exp(−0.05) and exp(−6). The outputs are even, sparse, late or logarithmic.
 */
final class RandomDephasing {
    /** A density and its line shape, as functions of λ and of the time. */
    private record Shape(DoubleFunction<SpectralDensity> density, DoubleFunction<Complex> unit, double beta) {}

    private RandomDephasing() {}

    /** The run lasts up to so many radians of the bath's frequency. */
    static Problem of(long seed, double radians) {
        SplittableRandom random = new SplittableRandom(seed);
        double frequency = logUniform(random, 0.1, 30);
        Shape shape = shape(random, frequency);
        double span = logUniform(random, 0.3, radians) / frequency;
        double[] coupling = coupling(random);
        double spread = coupling[coupling.length - 1] - coupling[0];
        double deepest = IntStream.rangeClosed(1, 16)
                .mapToDouble(i -> shape.unit().apply(span * i / 16).getReal())
                .max()
                .orElseThrow();
        double lambda = logUniform(random, 0.05, 6) / (spread * spread * deepest);
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(
                        random.doubles(coupling.length, 0, frequency).toArray()))
                .bath(Bath.builder()
                        .coupling(Operators.diagonal(coupling))
                        .spectralDensity(shape.density().apply(lambda))
                        .beta(shape.beta())
                        .build())
                .build();
        return Dephasing.problem(
                system, times(random, span), time -> shape.unit().apply(time).multiply(lambda));
    }

    private static Shape shape(SplittableRandom random, double frequency) {
        double beta = logUniform(random, 0.1, 50) / frequency;
        double damping = logUniform(random, 1e-3, 1.5) * frequency;
        double slow = logUniform(random, 0.02, 1) * frequency;
        double power = random.nextBoolean() ? 1 : logUniform(random, 0.3, 3.5);
        double cold = random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : beta;
        return switch (random.nextInt(5)) {
            case 0 ->
                new Shape(lambda -> SpectralDensity.drude(lambda, frequency), LineShapes.drude(frequency, beta), beta);
            case 1 ->
                new Shape(
                        lambda -> SpectralDensity.brownian(lambda, damping, frequency),
                        LineShapes.brownian(damping, frequency, beta),
                        beta);
            case 2 ->
                new Shape(
                        lambda -> SpectralDensity.drude(0.1 * lambda, slow)
                                .plus(SpectralDensity.brownian(lambda, damping, frequency)),
                        time -> LineShapes.drude(slow, beta)
                                .apply(time)
                                .multiply(0.1)
                                .add(LineShapes.brownian(damping, frequency, beta)
                                        .apply(time)),
                        beta);
            default ->
                new Shape(
                        lambda -> SpectralDensity.ohmic(lambda, frequency, power),
                        LineShapes.powerLaw(frequency, power, cold),
                        cold);
        };
    }

    /** Returns ascending eigenvalues. */
    private static double[] coupling(SplittableRandom random) {
        double mean = random.nextDouble(1, 4);
        return switch (random.nextInt(4)) {
            case 0 -> new double[] {-1, 1};
            case 1 -> new double[] {0, 1};
            case 2 -> new double[] {mean, mean + 1};
            default -> new double[] {-0.5, random.nextDouble(-0.5, 1), 1};
        };
    }

    private static List<Double> times(SplittableRandom random, double span) {
        int kind = random.nextInt(4);
        int count = kind == 1 ? random.nextInt(1, 3) : 20;
        return IntStream.rangeClosed(0, count)
                .mapToObj(i -> i == 0
                        ? 0
                        : span
                                * switch (kind) {
                                    case 0, 1 -> (double) i / count;
                                    case 2 -> 0.9 + 0.1 * i / count;
                                    default -> Math.pow(1e-3, 1 - (double) i / count);
                                })
                .toList();
    }
}
