package org.heom4j.examples.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.function.DoubleFunction;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class AccuracyTest {
    private static final double NO_HURRY = 600;

    @Property(tries = 20, seed = "7", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theErrorBarOfRandomDephasingIsTrue(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int digits) {
        double tolerance = Math.pow(10, -digits);
        Problem.Attempt attempt = RandomDephasing.of(seed, 30).solve(tolerance, NO_HURRY, 1);
        assertThat(attempt.run().errorEstimate()).isBetween(attempt.error(), tolerance);
    }

    private static void assertSeriesGives(String name, DoubleFunction<Complex> unit) throws IOException {
        Problem file = ModelFile.read("exact", name).problem();
        double lambda = file.system().baths().get(0).spectralDensity().reorganizationEnergy();
        Problem series = Dephasing.problem(
                file.system(), file.times(), time -> unit.apply(time).multiply(lambda));
        for (int i = 0; i < file.times().size(); i++) {
            assertThat(Operators.sum(
                                    series.answer().get(i),
                                    Operators.scale(-1, file.answer().get(i)))
                            .data)
                    .containsOnly(new double[] {0}, within(series.uncertainty()));
        }
    }

    @Test
    void theSeriesAgreeWithTheReferenceFiles() throws IOException {
        assertSeriesGives("drude-cold", LineShapes.drude(1, 22));
        assertSeriesGives("narrow-peak", LineShapes.brownian(0.00058, 1, 8.1));
        assertSeriesGives("ohmic-warm", LineShapes.powerLaw(1.6, 1, 1.3));
        assertSeriesGives("sub-ohmic-warm", LineShapes.powerLaw(9.1, 0.5, 0.41));
        assertSeriesGives("super-ohmic-t0", LineShapes.powerLaw(1.1, 3, Double.POSITIVE_INFINITY));
    }

    @Test
    void aTableOfFiftyLinesNeedsNoSettings() {
        Problem table = new MeasuredDensity().monomer();
        Trajectory plain = Propagator.builder(table.system())
                .filter(1e-4)
                .build()
                .evolve(
                        table.initial(),
                        table.times().stream().mapToDouble(Double::doubleValue).toArray());
        assertThat(table.error(plain)).isLessThan(2e-3);
        Problem.Attempt attempt = table.solve(1e-3, NO_HURRY, 1);
        assertThat(attempt.run().errorEstimate()).isBetween(attempt.error(), 1e-3);
    }
}
