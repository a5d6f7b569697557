package org.heom4j.testing;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** Small models and seeded random operators. */
public final class Models {
    private Models() {}

    public static double[] grid(double end, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> end * i / intervals)
                .toArray();
    }

    public static Bath drude(ZMatrixRMaj coupling, double lambda, double gamma, double beta, int order) {
        return Bath.builder()
                .coupling(coupling)
                .spectralDensity(SpectralDensity.drude(lambda, gamma))
                .beta(beta)
                .decomposition(Decomposition.pade(order))
                .build();
    }

    /** Returns H = σz + σx with the given bath. */
    public static OpenSystem.Builder qubit(Bath bath) {
        return OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath(bath);
    }

    /** Returns a qubit whose hierarchy has three modes. */
    public static OpenSystem.Builder qubit() {
        return qubit(drude(Operators.sigmaZ(), 0.2, 1, 1, 2));
    }

    public static ZMatrixRMaj up() {
        return Operators.projector(2, 0);
    }

    public static ZMatrixRMaj anyMatrix(Random random, int d) {
        ZMatrixRMaj m = new ZMatrixRMaj(d, d);
        m.data = random.doubles(2L * d * d, -1, 1).toArray();
        return m;
    }

    public static ZMatrixRMaj hermitian(Random random, int d) {
        ZMatrixRMaj m = anyMatrix(random, d);
        return Operators.scale(0.5, Operators.sum(m, Operators.adjoint(m)));
    }

    public static ZMatrixRMaj density(Random random, int d) {
        return Operators.gibbsState(hermitian(random, d), 2);
    }

    /** Returns UAU†. */
    public static ZMatrixRMaj rotate(ZMatrixRMaj u, ZMatrixRMaj a) {
        return Operators.product(u, a, Operators.adjoint(u));
    }
}
