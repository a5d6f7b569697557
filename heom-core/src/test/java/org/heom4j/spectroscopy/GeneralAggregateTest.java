package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Complex couplings, a bath on the couplings with its counter-term, correlated baths, a hop, a trap and circular fields,
 * all at once, against nested forward propagation in the product space of the sites.
 */
class GeneralAggregateTest {
    private static final double[] TIMES = {0, 0.6, 1.2};
    private static final double U = 0.3;
    private static final double TRAP = 1.5;
    private static final ZMatrixRMaj H = Operators.matrix(
            new double[][] {{-0.8, 0.6, -0.2}, {0.6, 0.1, 0.4}, {-0.2, 0.4, 1}},
            new double[][] {{0, 0.3, 0.25}, {-0.3, 0, -0.5}, {-0.25, 0.5, 0}});
    private static final ZMatrixRMaj BOND = Operators.matrix(
            new double[][] {{0.3, 0.8, 0}, {0.8, 0, 0.2}, {0, 0.2, 0}},
            new double[][] {{0, 0.1, 0}, {-0.1, 0, 0.6}, {0, -0.6, 0}});
    private static final ZMatrixRMaj HOP = Operators.scale(0.5, Operators.transition(3, 0, 1));

    /** Left, right, along x and left again, for beams along z. */
    private static final int[] HELICITIES = {1, -1, 0, 1};

    private static ZMatrixRMaj first(int sites, ZMatrixRMaj matrix) {
        return CommonOps_ZDRM.extract(matrix, 0, sites, 0, sites);
    }

    private static CorrelatedBaths correlated(UnaryOperator<ZMatrixRMaj> form) {
        return CorrelatedBaths.builder()
                .couplings(form.apply(Operators.projector(3, 0)), form.apply(Operators.projector(3, 1)))
                .correlation(new double[][] {{1, -0.6}, {-0.6, 1}})
                .spectralDensity(SpectralDensity.drude(0.1, 0.8))
                .beta(0.5)
                .decomposition(Decomposition.pade(0))
                .build();
    }

    private static Spectrometer.Builder spectrometer(int sites, double threshold, int... helicities) {
        double[] x = {1, 0, 0};
        Aggregate aggregate = Aggregate.builder()
                .hamiltonian(first(sites, H))
                .interaction(U)
                .dipoles(Arrays.copyOf(Models.DIPOLES, sites))
                .bath(Models.hotBath()
                        .coupling(first(sites, BOND))
                        .counterTerm(true)
                        .build())
                .correlatedBaths(correlated(q -> first(sites, q)))
                .lindblad(first(sites, HOP))
                .lifetime(TRAP, 0)
                .build();
        Spectrometer.Builder builder = Spectrometer.builder(aggregate)
                .polarization(Polarization.fixed(x, x, x, x)
                        .circular(helicities[0], helicities[1], helicities[2], helicities[3]))
                .depth(3)
                .frame(0)
                .stepTolerance(1e-9)
                .timeGrid(TIMES[1], TIMES.length);
        return threshold > 0 ? builder.filter(threshold) : builder;
    }

    /** B†, where bit i of a basis state tells whether site i is excited. */
    private static ZMatrixRMaj creation(int sites, int site) {
        ZMatrixRMaj creation = new ZMatrixRMaj(1 << sites, 1 << sites);
        for (int state = 0; state < 1 << sites; state++) {
            creation.setReal(state | 1 << site, state, 1 - (state >> site & 1));
        }
        return creation;
    }

    private static ZMatrixRMaj onSites(int sites, ZMatrixRMaj matrix) {
        ZMatrixRMaj sum = new ZMatrixRMaj(1 << sites, 1 << sites);
        for (int i = 0; i < sites; i++) {
            for (int j = 0; j < sites; j++) {
                ZMatrixRMaj hop = Matrices.times(creation(sites, i), Matrices.adjoint(creation(sites, j)));
                sum = Matrices.plus(sum, 1, Matrices.scaled(matrix.getReal(i, j), matrix.getImag(i, j), hop));
            }
        }
        return sum;
    }

    private static ZMatrixRMaj up(int sites, int helicity) {
        ZMatrixRMaj sum = new ZMatrixRMaj(1 << sites, 1 << sites);
        for (int site = 0; site < sites; site++) {
            double[] mu = Models.DIPOLES[site];
            sum = Matrices.plus(
                    sum, 1 / Math.hypot(1, helicity), Matrices.scaled(mu[0], helicity * mu[1], creation(sites, site)));
        }
        return sum;
    }

    private static OpenSystem.Builder system(int sites) {
        ZMatrixRMaj number = onSites(sites, Operators.identity(3));
        ZMatrixRMaj pairs = Matrices.plus(Matrices.times(number, number), -1, number);
        ZMatrixRMaj bond = onSites(sites, BOND);
        return OpenSystem.builder()
                .hamiltonian(Operators.sum(
                        onSites(sites, H),
                        Operators.scale(U / 2, pairs),
                        Operators.scale(0.15, Matrices.times(bond, bond))))
                .bath(Models.hotBath().coupling(bond).build())
                .correlatedBaths(correlated(q -> onSites(sites, q)))
                .lindblad(onSites(sites, HOP))
                .lindblad(Operators.scale(1 / Math.sqrt(TRAP), Matrices.adjoint(creation(sites, 0))));
    }

    private static final Propagator TRIMER =
            Propagator.builder(system(3).build()).depth(3).build();

    private static HierarchyState after(HierarchyState state, double duration) {
        return TRIMER.evolve(state.at(0), duration == 0 ? new double[1] : new double[] {0, duration})
                .finalHierarchy();
    }

    /**
     * Sums all eight products of the three commutators, with −k or +k for each pulse.
     *
     * @param opposed the pulse that acts with −k
     */
    private static double[] direct(int opposed, double first, double second) {
        double[] sum = new double[2 * TIMES.length];
        for (int sides = 0; sides < 8; sides++) {
            HierarchyState state =
                    TRIMER.evolve(Operators.projector(8, 0), new double[1]).finalHierarchy();
            for (int pulse = 0; pulse < 3; pulse++) {
                ZMatrixRMaj raising = up(3, HELICITIES[pulse]);
                ZMatrixRMaj dipole = pulse == opposed ? Matrices.adjoint(raising) : raising;
                state = (sides >> pulse & 1) == 0
                        ? state.multiplyLeft(dipole)
                        : state.multiplyRight(Operators.scale(-1, dipole));
                state = after(state, pulse == 0 ? first : pulse == 1 ? second : 0);
            }
            double[] one =
                    flat(TRIMER.evolve(state.at(0), TIMES).complexExpectation(Matrices.adjoint(up(3, HELICITIES[3]))));
            Arrays.setAll(sum, i -> sum[i] + one[i]);
        }
        return sum;
    }

    private static double[] row(ZMatrixRMaj matrix, int row) {
        return CommonOps_ZDRM.extract(matrix, row, row + 1, 0, matrix.numCols).data;
    }

    @Test
    void theThreeImpulsiveSignals() {
        double waitingTime = 0.8;
        double[] rephasing = direct(0, TIMES[2], waitingTime);
        double[] nonRephasing = direct(1, TIMES[2], waitingTime);
        double[] doubleQuantum = direct(2, 0.5, TIMES[2] / 2);
        for (double threshold : new double[] {0, 1e-9}) {
            Spectrometer spectrometer = spectrometer(3, threshold, HELICITIES).build();
            Spectrum2D response = spectrometer.thirdOrder(0.3, waitingTime).spectrum(1);
            assertClose(row(response.timeDomain(Phasing.REPHASING), 2), rephasing, 2e-6);
            assertClose(row(response.timeDomain(Phasing.NON_REPHASING), 2), nonRephasing, 2e-6);
            assertClose(row(spectrometer.doubleQuantum(0.5).timeDomain(), 2), doubleQuantum, 2e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void aCircularPumpAndAProbeOfTheOtherHand(double threshold) {
        Pulse pump = Pulse.square(0, 1).amplitude(0.9);
        double[] delays = {0.3, 2};
        TransientAbsorption signal =
                spectrometer(2, threshold, 1, 1, -1, -1).build().pumpProbe(pump, 0, delays);
        ZMatrixRMaj drive = Operators.scale(-1, Operators.sum(up(2, 1), Matrices.adjoint(up(2, 1))));
        Propagator propagator = Propagator.builder(system(2).drive(drive, pump).build())
                .depth(3)
                .build();
        for (int d = 0; d < delays.length; d++) {
            double delay = delays[d];
            HierarchyState state = propagator
                    .evolve(Operators.projector(4, 0), new double[] {0, delay})
                    .finalHierarchy();
            double[] times = Arrays.stream(TIMES).map(t -> delay + t).toArray();
            ZMatrixRMaj down = Matrices.adjoint(up(2, -1));
            assertClose(
                    flat(signal.absorptive(d).timeDomain()),
                    flat(propagator.evolve(state.multiplyLeft(up(2, -1)), times).complexExpectation(down)),
                    2e-6);
            assertClose(
                    flat(signal.emissive(d).timeDomain()),
                    flat(propagator
                            .evolve(state.multiplyRight(up(2, -1)), times)
                            .complexExpectation(down)),
                    2e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void absorptionAndEmission(double threshold) {
        Spectrometer spectrometer = spectrometer(3, threshold, HELICITIES).build();
        ZMatrixRMaj raising = up(3, HELICITIES[3]);
        ZMatrixRMaj down = Matrices.adjoint(raising);
        assertClose(
                flat(spectrometer.absorption().timeDomain()),
                flat(TRIMER.evolve(Matrices.times(raising, Operators.projector(8, 0)), TIMES)
                        .complexExpectation(down)),
                1e-6);

        // The exciton relaxes without the trap, which is the last jump.
        OpenSystem whole = system(3).build();
        OpenSystem lasting = OpenSystem.builder()
                .hamiltonian(whole.hamiltonian())
                .lindblad(whole.lindblads().get(0))
                .build()
                .withBaths(whole.baths());
        HierarchyState relaxed = Propagator.builder(lasting)
                .depth(3)
                .build()
                .evolve(Operators.projector(8, 1), new double[] {0, 150})
                .finalHierarchy();
        Spectrum emission = spectrometer.emission();
        assertClose(
                flat(emission.timeDomain()),
                flat(TRIMER.evolve(relaxed.multiplyRight(raising).at(0), TIMES).complexExpectation(down)),
                1e-5);
        assertThat(emission.warnings()).anyMatch(warning -> warning.contains("different lifetimes"));
    }
}
