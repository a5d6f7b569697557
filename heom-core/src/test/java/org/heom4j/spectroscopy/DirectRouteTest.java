package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

/**
 * The adjoint route over blocks against nested forward propagation of whole density matrices, in which bit i of a basis
 * state tells whether site i is excited. A shared vibration makes the modes pass excitations to each other.
 */
class DirectRouteTest {
    private static final double FRAME = 10;
    private static final double[] TIMES = {0, 0.5, 1, 1.5};
    private static final double[][] H = {{9.2, 0.6, -0.2}, {0.6, 10.1, 0.4}, {-0.2, 0.4, 11}};
    private static final double U = 0.3;
    private static final Bath.Builder VIBRATION = Bath.builder()
            .spectralDensity(SpectralDensity.brownian(0.2, 0.6, 1.5))
            .beta(0.5)
            .decomposition(Decomposition.pade(0));

    private static Spectrometer.Builder spectrometer(Aggregate.Builder aggregate) {
        return Spectrometer.builder(aggregate
                        .interaction(U)
                        .bath(Models.hotBath(), 0)
                        .bath(VIBRATION, 0, 1)
                        .build())
                .depth(3)
                .frame(FRAME)
                .stepTolerance(1e-9)
                .timeGrid(TIMES[1], TIMES.length);
    }

    private static ZMatrixRMaj raising(double... amplitudes) {
        int d = 1 << amplitudes.length;
        ZMatrixRMaj raising = new ZMatrixRMaj(d, d);
        for (int state = 0; state < d; state++) {
            for (int site = 0; site < amplitudes.length; site++) {
                if ((state >> site & 1) == 0) {
                    raising.setReal(state | 1 << site, state, amplitudes[site]);
                }
            }
        }
        return raising;
    }

    private static ZMatrixRMaj hop(int sites, int to, int from) {
        double[][] unit = new double[2][sites];
        unit[0][to] = 1;
        unit[1][from] = 1;
        return Matrices.times(raising(unit[0]), Matrices.adjoint(raising(unit[1])));
    }

    private static OpenSystem.Builder system(int sites, double frame) {
        ZMatrixRMaj h = new ZMatrixRMaj(1 << sites, 1 << sites);
        for (int i = 0; i < sites; i++) {
            for (int j = 0; j < sites; j++) {
                h = Matrices.plus(h, H[i][j] - (i == j ? frame : 0), hop(sites, i, j));
                h = Matrices.plus(h, i < j ? U : 0, Matrices.times(hop(sites, i, i), hop(sites, j, j)));
            }
        }
        return OpenSystem.builder()
                .hamiltonian(h)
                .bath(Models.hotBath().coupling(hop(sites, 0, 0)).build())
                .bath(VIBRATION
                        .coupling(Matrices.plus(hop(sites, 0, 0), 1, hop(sites, 1, 1)))
                        .build());
    }

    private static HierarchyState after(Propagator propagator, HierarchyState state, double duration) {
        return propagator.evolve(state.at(0), new double[] {0, duration}).finalHierarchy();
    }

    private static void assertEqual(Complex_F64 expected, double re, double im) {
        assertThat(new double[] {re, im})
                .containsExactly(new double[] {expected.real, expected.imaginary}, within(1e-6));
    }

    @Test
    void thirdOrderResponse() {
        double waitingTime = 0.8;
        double[] x = {1, 0, 0};
        Spectrum2D response = spectrometer(Aggregate.builder().hamiltonian(H).dipoles(Models.DIPOLES))
                .polarization(Polarization.fixed(x, new double[] {0, 1, 0}, new double[] {0, 0, 1}, x))
                .build()
                .thirdOrder(0.3, waitingTime)
                .spectrum(1);
        Propagator propagator =
                Propagator.builder(system(3, FRAME).build()).depth(3).build();
        ZMatrixRMaj[] up = new ZMatrixRMaj[3];
        ZMatrixRMaj[] down = new ZMatrixRMaj[3];
        for (int c = 0; c < 3; c++) {
            up[c] = raising(Models.DIPOLES[0][c], Models.DIPOLES[1][c], Models.DIPOLES[2][c]);
            down[c] = Matrices.adjoint(up[c]);
        }
        HierarchyState ground =
                propagator.evolve(Operators.projector(8, 0), new double[] {0}).finalHierarchy();
        UnaryOperator<HierarchyState> wait = state -> after(propagator, state, waitingTime);
        for (int first = 1; first < TIMES.length; first++) {
            HierarchyState bra = after(propagator, ground.multiplyRight(down[0]), TIMES[first]);
            HierarchyState ket = after(propagator, ground.multiplyLeft(up[0]), TIMES[first]);
            for (Phasing phasing : Phasing.values()) {
                boolean echo = phasing == Phasing.REPHASING;
                HierarchyState hole = wait.apply(echo ? bra.multiplyRight(up[1]) : ket.multiplyLeft(down[1]));
                HierarchyState exciton = wait.apply(echo ? bra.multiplyLeft(up[1]) : ket.multiplyRight(down[1]));

                for (Pathway pathway : Pathway.values()) {
                    HierarchyState start = switch (pathway) {
                        case GROUND_STATE_BLEACH -> hole.multiplyLeft(up[2]);
                        case STIMULATED_EMISSION -> exciton.multiplyRight(up[2]);
                        case EXCITED_STATE_ABSORPTION -> exciton.multiplyLeft(Matrices.scaled(-1, 0, up[2]));
                    };
                    Complex_F64[] direct = propagator.evolve(start.at(0), TIMES).complexExpectation(down[0]);
                    ZMatrixRMaj adjoint = response.only(pathway).timeDomain(phasing);
                    for (int third = 0; third < TIMES.length; third++) {
                        assertEqual(direct[third], adjoint.getReal(first, third), adjoint.getImag(first, third));
                    }
                }
            }
        }
    }

    @Test
    void probesBeforeDuringAndAfterADetunedPump() {
        double carrier = 10.7;
        Pulse pump = Pulse.of(t -> t < 0 || t > 1.2 ? 0 : Math.sin(Math.PI * t / 1.2), 0.6, 0, 1.2)
                .amplitude(0.9);
        double[] delays = {-2, -0.7, 0.4, 2};
        TransientAbsorption signal = spectrometer(Aggregate.builder()
                        .siteEnergies(H[0][0], H[1][1])
                        .coupling(0, 1, H[0][1])
                        .dipoles(1.5, -0.6))
                .build()
                .pumpProbe(pump, carrier, delays);
        ZMatrixRMaj up = raising(1.5, -0.6);
        ZMatrixRMaj down = Matrices.adjoint(up);
        Propagator propagator = Propagator.builder(system(2, carrier)
                        .drive(Matrices.scaled(-1, 0, Matrices.plus(up, 1, down)), pump)
                        .build())
                .depth(3)
                .build();
        for (int d = 0; d < delays.length; d++) {
            double delay = delays[d];
            HierarchyState state = propagator
                    .evolve(Operators.projector(4, 0), new double[] {-3, delay})
                    .finalHierarchy();
            double[] times = Arrays.stream(TIMES).map(t -> delay + t).toArray();
            for (boolean absorptive : new boolean[] {true, false}) {
                Complex_F64[] direct = propagator
                        .evolve(absorptive ? state.multiplyLeft(up) : state.multiplyRight(up), times)
                        .complexExpectation(down);
                Complex_F64[] blocks = (absorptive ? signal.absorptive(d) : signal.emissive(d)).timeDomain();
                for (int j = 0; j < TIMES.length; j++) {
                    double turn = (FRAME - carrier) * TIMES[j];
                    assertEqual(
                            direct[j].times(new Complex_F64(Math.cos(turn), Math.sin(turn))),
                            blocks[j].real,
                            blocks[j].imaginary);
                }
            }
        }
    }
}
