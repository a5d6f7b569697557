package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * Reduces dipoles, polarizations and the average over orientations to the fewest products of site amplitudes.
 *
 * <p>An amplitude is a vector over the sites: the dipoles' components along one direction, divided by {@link #scale}
 * so that tolerances do not depend on the unit of the dipoles.
 */
final class Optics {
    private static final double NEGLIGIBLE = 1e-12;

    /** The relative error allowed in the average of a strong pump's signal over its direction. */
    private static final double QUADRATURE_ERROR = 1e-4;

    /** The Rabi angle at which that average takes some 20,000 runs of the pump. */
    private static final double WIDEST_ANGLE = 100;

    /**
     * One term of a third-order signal: the sum over a and d of the pathway whose four interactions have the amplitudes
     * {@code first()[a]}, {@code second[a]}, {@code third[d]} and {@code detected()[d]}.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Channel(double[][] second, double[][] third) {}

    /** One direction of the pump, and the probe amplitude that goes with each of {@link #detected}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Orientation(double weight, double[] pump, double[][] probes) {}

    private final Polarization polarization;
    private final double scale;
    private final RealMatrix dipoles;

    /** The amplitudes along orthogonal axes that span the dipoles: one for parallel dipoles, two for coplanar ones. */
    private final double[][] axes;

    Optics(double[][] siteDipoles, Polarization polarization) {
        this.polarization = polarization;
        scale = Arrays.stream(siteDipoles)
                .mapToDouble(MathArrays::safeNorm)
                .max()
                .orElseThrow();
        dipoles = MatrixUtils.createRealMatrix(siteDipoles).scalarMultiply(1 / scale);
        SingularValueDecomposition span = new SingularValueDecomposition(dipoles);
        axes = new double[rank(span)][];
        Arrays.setAll(axes, a -> dipoles.operate(span.getV().getColumn(a)));
    }

    private static int rank(SingularValueDecomposition svd) {
        return (int) Arrays.stream(svd.getSingularValues())
                .filter(s -> s > NEGLIGIBLE)
                .count();
    }

    /** Returns the length of the longest dipole. */
    double scale() {
        return scale;
    }

    double[][] first() {
        return polarization.isIsotropic() ? axes : along(0);
    }

    double[][] detected() {
        return polarization.isIsotropic() ? axes : along(3);
    }

    /** Returns the factor of a linear signal that is summed over {@link #detected}. */
    double linearWeight() {
        return scale * scale / (polarization.isIsotropic() ? 3 : 1);
    }

    private double[][] along(int pulse) {
        return new double[][] {dipoles.operate(polarization.field(pulse))};
    }

    /**
     * Factors the isotropic average c₁δ_ab δ_cd + c₂δ_ac δ_bd + c₃δ_ad δ_bc between the pairs (a, b) and (c, d). Its rank
     * is the number of runs through the waiting time: 1 at the magic angle, 6 for xxxx or xxyy, and at most 9.
     */
    List<Channel> channels() {
        if (!polarization.isIsotropic()) {
            return List.of(new Channel(along(1), along(2)));
        }
        double[] pairings = {
            polarization.cosine(0, 1) * polarization.cosine(2, 3),
            polarization.cosine(0, 2) * polarization.cosine(1, 3),
            polarization.cosine(0, 3) * polarization.cosine(1, 2)
        };
        double sum = pairings[0] + pairings[1] + pairings[2];
        int n = axes.length;
        RealMatrix average = MatrixUtils.createRealMatrix(n * n, n * n);
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                average.addToEntry(a * n + a, b * n + b, (5 * pairings[0] - sum) / 30);
                average.addToEntry(a * n + b, a * n + b, (5 * pairings[1] - sum) / 30);
                average.addToEntry(a * n + b, b * n + a, (5 * pairings[2] - sum) / 30);
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(average);
        List<Channel> channels = new ArrayList<>();
        for (int r = 0; r < rank(svd); r++) {
            double[] early = svd.getU().getColumn(r);
            double[] late =
                    MathArrays.scale(svd.getSingularValues()[r], svd.getV().getColumn(r));
            Channel channel =
                    new Channel(new double[n][dipoles.getRowDimension()], new double[n][dipoles.getRowDimension()]);
            for (int a = 0; a < n; a++) {
                for (int b = 0; b < n; b++) {
                    add(channel.second()[a], early[a * n + b], axes[b]);
                    add(channel.third()[b], late[a * n + b], axes[a]);
                }
            }
            channels.add(channel);
        }
        return channels;
    }

    /**
     * Lists the directions of a pump. The average about each direction is exact. The one over directions is a Gauss rule
     * on the half sphere, exact for every order in the field that matters.
     *
     * @param area the pump's ∫|E| dt/ħ
     */
    List<Orientation> orientations(double area) {
        if (polarization.cosine(0, 1) < 1 - NEGLIGIBLE || polarization.cosine(2, 3) < 1 - NEGLIGIBLE) {
            throw new IllegalArgumentException("the polarization is " + polarization + ", but a pump and a probe each"
                    + " act twice; make the first two directions equal, and the last two");
        }
        if (!polarization.isIsotropic()) {
            return List.of(new Orientation(1, along(0)[0], along(2)));
        }
        // The term of order m in the field is at most (2θ)ᵐ/m!, and the probe adds two to its degree in the direction.
        double angle = 2 * area * scale * MathArrays.safeNorm(axes[0]);
        double leading = Math.min(1, angle * angle / 2);
        if (angle > WIDEST_ANGLE) {
            throw new IllegalArgumentException(Checks.format(
                    "the pump turns the transition through up to %.3g radians, too many to average over orientations; check the unit of its amplitude, or give Polarization.fixed",
                    angle));
        }
        int order = 2;
        for (double next = Math.pow(angle, 4) / 24; next > QUADRATURE_ERROR * leading; order += 2) {
            next *= angle * angle / ((order + 3) * (order + 4));
        }
        GaussIntegrator polar = new GaussIntegratorFactory().legendre(2 * ((order + 6) / 4));
        // Parallel dipoles do not see the azimuth, and coplanar ones see only its cosine.
        int azimuths = axes.length == 1 ? 1 : axes.length == 2 ? order / 2 + 2 : order + 3;
        double arc = axes.length == 2 ? Math.PI : 2 * Math.PI;
        List<Orientation> orientations = new ArrayList<>();
        for (int i = polar.getNumberOfPoints() / 2; i < polar.getNumberOfPoints(); i++) {
            double cos = polar.getPoint(i);
            double sin = Math.sqrt(1 - cos * cos);
            for (int k = 0; k < azimuths; k++) {
                double phi = arc * (k + 0.5) / azimuths;
                double[] direction = {cos, sin * Math.cos(phi), sin * Math.sin(phi)};
                orientations.add(orientation(polar.getWeight(i) / azimuths, direction));
            }
        }
        return orientations;
    }

    /** About the pump's direction p, a probe at the angle χ averages to cos²χ·pp + ½sin²χ·(1 − pp). */
    private Orientation orientation(double weight, double[] direction) {
        double along = Math.pow(polarization.cosine(0, 2), 2);
        double across = (1 - along) / 2;
        double[] pump = new double[dipoles.getRowDimension()];
        for (int a = 0; a < axes.length; a++) {
            add(pump, direction[a], axes[a]);
        }
        double[][] probes = new double[axes.length][];
        for (int a = 0; a < axes.length; a++) {
            probes[a] = MathArrays.scale(across, axes[a]);
            add(probes[a], (along - across) * direction[a], pump);
        }
        return new Orientation(weight, pump, probes);
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
