package org.heom4j.examples.benchmark;

import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.Fmo;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;

/** The models of the benchmark. Each is built afresh when asked for, so that set-up is timed whole. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
public enum Workload {
    SPIN_BOSON_N10(6, () -> spinBoson(spinBosonBath().decomposition(Decomposition.pade(10)))),
    FMO_77K(4, () -> fmo(77, 1)),
    FMO_77K_DEEP(6, () -> fmo(77, 1)),
    AGGREGATE_24(3, Workload::chain),
    GENERAL_4(8, () -> general(4)),
    GENERAL_8(8, () -> general(8)),
    GENERAL_16(8, () -> general(16));

    // The spin-boson model's bath.
    static final double LAMBDA = 0.25;
    static final double GAMMA = 5;
    static final double BETA = 50;

    private final int depth;
    private final Supplier<OpenSystem> system;

    Workload(int depth, Supplier<OpenSystem> system) {
        this.depth = depth;
        this.system = system;
    }

    /** The models fix their Padé orders, and every timed run would repeat the warning that some are low. */
    static void silenceOrderWarnings() {
        System.setProperty("org.slf4j.simpleLogger.log." + Propagator.class.getName(), "error");
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    int depth() {
        return depth;
    }

    OpenSystem system() {
        return system.get();
    }

    Propagator.Builder truncated() {
        return Propagator.builder(system()).depth(depth);
    }

    /** The general models start from an operator that is not Hermitian, which has two parts. */
    int parts() {
        return name().startsWith("GENERAL") ? 2 : 1;
    }

    static ZMatrixRMaj initial(OpenSystem system) {
        return Operators.projector(system.dimension(), 0);
    }

    /** Returns 0 to 10 in natural units, or 0 to 1000 fs. */
    static double[] times(OpenSystem system) {
        boolean natural = system.units() == Units.NATURAL;
        return IntStream.rangeClosed(0, natural ? 50 : 20)
                .mapToDouble(i -> natural ? i / 5.0 : 50.0 * i)
                .toArray();
    }

    static Trajectory run(Propagator.Builder settings) {
        Propagator propagator = settings.build();
        return propagator.evolve(initial(propagator.system()), times(propagator.system()));
    }

    static Bath.Builder spinBosonBath() {
        return Bath.builder()
                .spectralDensity(SpectralDensity.drude(LAMBDA, GAMMA))
                .beta(BETA);
    }

    static OpenSystem spinBoson(Bath.Builder bath) {
        return OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath(bath.coupling(Operators.sigmaZ()).build())
                .build();
    }

    static OpenSystem fmo(double kelvin, int order) {
        return Fmo.system(Fmo.bath(kelvin).decomposition(Decomposition.pade(order)));
    }

    /** 24 disordered sites in a row, every pair coupled as dipoles are, with one mode a site. */
    private static OpenSystem chain() {
        int sites = 24;
        Random random = new Random(24);
        double[][] h = new double[sites][sites];
        OpenSystem.Builder system = OpenSystem.builder();
        for (int i = 0; i < sites; i++) {
            for (int j = 0; j < sites; j++) {
                h[i][j] = i == j ? 100 * random.nextGaussian() : -100 / Math.pow(Math.abs(i - j), 3);
            }
            system = system.bath(Fmo.bath(300)
                    .decomposition(Decomposition.pade(0))
                    .coupling(Operators.projector(sites, i))
                    .build());
        }
        return system.hamiltonian(Operators.matrix(h)).build();
    }

    /** A dense complex H, and two baths on dense complex couplings that do not commute. */
    private static OpenSystem general(int dimension) {
        Random random = new Random(dimension);
        Supplier<ZMatrixRMaj> hermitian = () -> {
            ZMatrixRMaj m = new ZMatrixRMaj(dimension, dimension);
            m.data = random.doubles(m.data.length, -0.2, 0.2).toArray();
            return Operators.sum(m, Operators.adjoint(m));
        };
        Bath.Builder bath = Bath.builder()
                .spectralDensity(SpectralDensity.drude(0.1, 1))
                .beta(1)
                .decomposition(Decomposition.pade(1));
        return OpenSystem.builder()
                .hamiltonian(hermitian.get())
                .bath(bath.coupling(hermitian.get()).build())
                .bath(bath.coupling(hermitian.get()).build())
                .build();
    }
}
