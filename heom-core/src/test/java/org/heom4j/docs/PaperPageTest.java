package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of docs/paper.md that no example prints. */
class PaperPageTest {
    @ParameterizedTest
    @CsvSource({
        "4, 0.18, 0.005",
        "8, 0.037, 5e-4",
        "9, 0.026, 6e-4",
        "10, 0.018, 5e-4",
        "12, 0.009, 6e-4",
        "16, 0.003, 5e-4"
    })
    void errorOfEachOrder(int order, double error, double rounding) {
        ReferenceCase exact = ReferenceCase.named("spin-boson-exact");
        OpenSystem system = exact.system();
        Bath bath = system.baths().get(0).toBuilder()
                .decomposition(Decomposition.pade(order))
                .build();
        Propagator.Builder propagator =
                Propagator.builder(system.withBaths(List.of(bath))).filter(5e-5);
        assertThat(exact.error(exact.run(propagator))).isCloseTo(error, within(rounding));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 2e-4, 5e-5", "0.01, 5e-6, 1e-6"})
    void errorOfThePapersFilterAtEachStep(double step, double error, double rounding) {
        ReferenceCase unfiltered = ReferenceCase.named("spin-boson-n10");
        Propagator.Builder propagator =
                Propagator.builder(unfiltered.system()).filter(5e-7).integrator(Integrator.rk4(step));
        assertThat(unfiltered.error(unfiltered.run(propagator))).isCloseTo(error, within(rounding));
    }
}
