package org.heom4j.examples.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleSupplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/**
 * Jobs that call only what release 0.1.0 has, so that either library can run them. With that release's examples jar first
 * on the class path, its own {@link Workload} gives the models. Each job returns one number of its result.
 */
@SuppressWarnings("ImmutableEnumChecker") // The jobs hold no state.
public enum Errand {
    SPIN_BOSON("spin-boson-n10, no settings", () -> last(Propagator.builder(Workload.SPIN_BOSON_N10.system()))),
    SPIN_BOSON_DEPTH("spin-boson-n10, depth 6", () -> last(tight(Workload.SPIN_BOSON_N10))),
    FMO_DEPTH("fmo-77k, depth 4", () -> last(tight(Workload.FMO_77K))),
    FMO_FILTER(
            "fmo-77k, depth 6, filter 1e-4",
            () -> last(tight(Workload.FMO_77K_DEEP).filter(1e-4))),
    FMO_RK4(
            "fmo-77k, depth 3, RK4",
            () -> last(Workload.FMO_77K.truncated().depth(3).integrator(Integrator.rk4(2)))),
    AGGREGATE("aggregate-24, depth 2, 50 fs", Errand::aggregate),
    GENERAL("general-8, depth 6", () -> last(tight(Workload.GENERAL_8).depth(6))),
    SMALL("A qubit with 6 ADOs", () -> last(Propagator.builder(qubit().build()).depth(2))),
    DRIVEN("A driven qubit, depth 8", Errand::driven),
    CONVERGED("The README's program", Errand::converged),
    STEADY(
            "The steady state of fmo-77k, depth 3",
            () -> Workload.FMO_77K
                    .truncated()
                    .depth(3)
                    .build()
                    .steadyState()
                    .density()
                    .getReal(0, 0)),
    SPECTRUM("The 2D spectrum of a dimer", Errand::spectrum);

    private final String title;
    private final DoubleSupplier job;

    Errand(String title, DoubleSupplier job) {
        this.title = title;
        this.job = job;
    }

    String title() {
        return title;
    }

    /** Answers each line "NAME SECONDS" with that job's fastest time, when it is repeated for so long, and its number. */
    public static void main(String[] arguments) throws IOException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            DoubleSupplier job = valueOf(line.substring(0, line.indexOf(' '))).job;
            Timed<Double> best = Timed.fastest(Double.parseDouble(line.substring(line.indexOf(' '))), job::getAsDouble);
            System.out.println(ChildJvm.RESULT + best.seconds() + " " + best.result());
        }
    }

    private static Propagator.Builder tight(Workload workload) {
        return workload.truncated().integrator(Integrator.adaptive(1e-6));
    }

    private static double last(Propagator.Builder settings) {
        return last(Workload.run(settings));
    }

    private static double last(Trajectory run) {
        return run.state(run.size() - 1).getReal(0, 0);
    }

    private static double aggregate() {
        Propagator propagator = tight(Workload.AGGREGATE_24).depth(2).build();
        return last(propagator.evolve(Workload.initial(propagator.system()), new double[] {0, 50}));
    }

    private static OpenSystem.Builder qubit() {
        return OpenSystem.builder()
                .hamiltonian(Operators.sigmaZ())
                .bath(Bath.builder()
                        .coupling(Operators.sigmaX())
                        .spectralDensity(SpectralDensity.drude(0.05, 1))
                        .beta(1)
                        .decomposition(Decomposition.pade(1))
                        .build());
    }

    private static double driven() {
        OpenSystem system = qubit().drive(
                        Operators.sigmaX(), Pulse.gaussian(5, 4).carrier(2))
                .build();
        return last(Propagator.builder(system).depth(8).integrator(Integrator.adaptive(1e-8)));
    }

    private static double converged() {
        OpenSystem system = Workload.spinBoson(Workload.spinBosonBath());
        ZMatrixRMaj initial = Workload.initial(system);
        return last(Convergence.within(1e-4)
                .evolve(system, initial, new double[] {0, 2, 4, 6, 8, 10})
                .result());
    }

    /** Returns a cross peak over a diagonal one. */
    private static double spectrum() {
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(12_000, 12_300)
                .coupling(0, 1, 100)
                .dipoles(new double[][] {{1, 0, 0}, {0.6, 0.8, 0}})
                .bathOnEachSite(Bath.builder()
                        .spectralDensity(SpectralDensity.drude(20, 150))
                        .kelvin(300)
                        .decomposition(Decomposition.pade(1)))
                .build();
        double[][] map = Spectrometer.builder(dimer)
                .frequencies(11_500, 12_800, 131)
                .timeGrid(8, 128)
                .depth(5)
                .build()
                .thirdOrder(0, 200)
                .spectrum(1)
                .values();
        return map[83][47] / map[83][83];
    }
}
