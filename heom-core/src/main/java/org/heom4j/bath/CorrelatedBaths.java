package org.heom4j.bath;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;

/**
 * Baths whose fluctuations are correlated: H_SB = Σ Q_a X_a, with the spectral densities J_ab(ω) = S_ab J(ω). With
 * S = MMᵀ they are exactly rank(S) independent baths of density J, coupled through Σ_a M_am Q_a, and a system holds them
 * as such. For correlations of several shapes, add one of these for each. Immutable.
 */
public final class CorrelatedBaths {
    /** An eigenvalue of S below this fraction of the largest is taken for rounding. */
    private static final double ROUNDING = 1e-12;

    private final Builder settings;
    private final List<Bath> baths;

    private CorrelatedBaths(Builder settings, List<Bath> baths) {
        this.settings = settings;
        this.baths = baths;
    }

    /** {@return a builder that needs couplings, their correlation, a spectral density and a temperature} */
    public static Builder builder() {
        return new Builder(List.of(), new ZMatrixRMaj(0, 0), Bath.builder());
    }

    /** {@return a builder with these baths' settings} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return the independent baths, one for each positive eigenvalue of S, largest first} */
    public List<Bath> baths() {
        return baths;
    }

    /** Collects the settings of correlated baths. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final List<ZMatrixRMaj> couplings;

        /** M, with a row for each coupling. */
        private final ZMatrixRMaj factors;

        private final Bath.Builder shape;

        private Builder(List<ZMatrixRMaj> couplings, ZMatrixRMaj factors, Bath.Builder shape) {
            this.couplings = couplings;
            this.factors = factors;
            this.shape = shape;
        }

        /** {@return a builder with the Hermitian system operators Q_a, which need not commute} */
        public Builder couplings(ZMatrixRMaj... operators) {
            List<ZMatrixRMaj> copies = new ArrayList<>();
            for (ZMatrixRMaj operator : Checks.present("couplings", operators)) {
                copies.add(Checks.hermitian("coupling " + copies.size(), operator));
                if (operator.numRows != operators[0].numRows) {
                    throw new IllegalArgumentException(Checks.format(
                            "coupling %d has %d rows, but coupling 0 has %d; write all in the same basis",
                            copies.size() - 1, operator.numRows, operators[0].numRows));
                }
            }
            return new Builder(List.copyOf(copies), factors, shape);
        }

        /** {@return a builder with S, which is symmetric and positive semi-definite; its diagonal scales each bath's λ} */
        public Builder correlation(double[][] matrix) {
            ZMatrixRMaj s =
                    Checks.hermitian("the correlation matrix", Operators.matrix(Checks.present("correlation", matrix)));
            Eigensystem eigen = Eigensystem.of(s);
            double[] values = eigen.values();
            double floor = ROUNDING * Matrices.largest(s) * values.length;
            if (values[0] < -floor) {
                throw new IllegalArgumentException(Checks.format(
                        "the correlation matrix is not positive semi-definite: it has the eigenvalue %.3g, which no baths"
                                + " can have; reduce the elements off its diagonal",
                        values[0]));
            }
            List<Integer> kept = new ArrayList<>();
            for (int m = 0; m < values.length; m++) {
                if (values[m] > floor) {
                    kept.add(m);
                }
            }
            kept.sort((a, b) -> Double.compare(values[b], values[a]));
            ZMatrixRMaj vectors = eigen.vectors();
            ZMatrixRMaj columns = new ZMatrixRMaj(values.length, kept.size());
            for (int m = 0; m < kept.size(); m++) {
                for (int a = 0; a < values.length; a++) {
                    columns.setReal(a, m, Math.sqrt(values[kept.get(m)]) * vectors.getReal(a, kept.get(m)));
                }
            }
            return new Builder(couplings, columns, shape);
        }

        /** {@return a builder with the common shape J(ω)} */
        public Builder spectralDensity(SpectralDensity density) {
            return new Builder(couplings, factors, shape.spectralDensity(density));
        }

        /** {@return a builder with the inverse temperature, as in {@link Bath.Builder#beta}} */
        public Builder beta(double inverseTemperature) {
            return new Builder(couplings, factors, shape.beta(inverseTemperature));
        }

        /** {@return a builder with the temperature in natural units, as in {@link Bath.Builder#temperature}} */
        public Builder temperature(double energy) {
            return new Builder(couplings, factors, shape.temperature(energy));
        }

        /** {@return a builder with the temperature in K, as in {@link Bath.Builder#kelvin(double)}} */
        public Builder kelvin(double kelvin) {
            return new Builder(couplings, factors, shape.kelvin(kelvin));
        }

        /** {@return a builder with the temperature in K, and energies in these units} */
        public Builder kelvin(double kelvin, Units units) {
            return new Builder(couplings, factors, shape.kelvin(kelvin, units));
        }

        /** {@return a builder with a decomposition for each of the independent baths} */
        public Builder decomposition(Decomposition method) {
            return new Builder(couplings, factors, shape.decomposition(method));
        }

        /** {@return a builder with the counter-term λ Σ S_ab Q_a Q_b added to the Hamiltonian, or by default not} */
        public Builder counterTerm(boolean added) {
            return new Builder(couplings, factors, shape.counterTerm(added));
        }

        /**
         * {@return the baths}
         *
         * @throws IllegalStateException if a setting is missing
         * @throws IllegalArgumentException if S has not one row for each coupling
         */
        public CorrelatedBaths build() {
            if (couplings.isEmpty()) {
                throw new IllegalStateException("the baths have no couplings; call couplings(Q1, Q2, ...)");
            }
            if (factors.numRows == 0) {
                throw new IllegalStateException("the baths have no correlation matrix; call correlation(S)");
            }
            if (factors.numRows != couplings.size()) {
                throw new IllegalArgumentException(Checks.format(
                        "the correlation matrix is %1$d×%1$d, but there are %2$d couplings; give a row for each",
                        factors.numRows, couplings.size()));
            }
            Bath common = shape.coupling(couplings.get(0)).build();
            List<Bath> baths = new ArrayList<>();
            for (int m = 0; m < factors.numCols; m++) {
                ZMatrixRMaj sum = couplings.get(0).createLike();
                for (int a = 0; a < couplings.size(); a++) {
                    sum = Matrices.plus(sum, factors.getReal(a, m), couplings.get(a));
                }
                baths.add(common.toBuilder().coupling(sum).build());
            }
            return new CorrelatedBaths(this, List.copyOf(baths));
        }
    }
}
