package org.heom4j.spectroscopy.internal.model;

import static org.heom4j.spectroscopy.internal.model.Dipoles.NEGLIGIBLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Operator;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;

/**
 * Reduces dipoles, polarizations and the average over orientations to the fewest products of operators. Each is a μ⁺·e of
 * the {@link Dipoles}; an interaction that lowers takes its adjoint.
 */
public record Optics(Dipoles dipoles, Fields fields) {
    /** The relative error allowed in the average of a strong pump's signal over its direction. */
    private static final double QUADRATURE_ERROR = 1e-4;

    /** The Rabi angle at which that average takes some 20,000 runs of the pump. */
    private static final double WIDEST_ANGLE = 100;

    /**
     * One term of a third-order signal: the sum over a and d of the pathway whose four interactions are {@code first()[a]},
     * {@code second[a]}, {@code third[d]} and {@code detected()[d]}.
     *
     * @param weights its factor in each of the signals asked for
     */
    public record Channel(List<Operator> second, List<Operator> third, List<Complex> weights) {}

    /** One direction of the pump, and the probe that goes with each of {@link #detected}. */
    public record Orientation(double weight, Operator pump, List<Operator> probes) {}

    public List<Operator> first() {
        return fields.isotropic() ? dipoles.axes() : along(0);
    }

    public List<Operator> detected() {
        return fields.isotropic() ? dipoles.axes() : along(3);
    }

    private List<Operator> along(int pulse) {
        return List.of(dipoles.along(fields.vectors().get(pulse)));
    }

    public LinearSignal absorption() {
        return LinearSignal.of(detected(), detected(), Math.pow(dipoles.scale(), 2) / (fields.isotropic() ? 3 : 1));
    }

    /**
     * Factors the isotropic average c₀δ_ab δ_cd + c₁δ_ac δ_bd + c₂δ_ad δ_bc between the pairs (a, b) and (c, d). It is
     * diagonal in the trace, the other symmetric and the antisymmetric matrices, and each of them that has a weight is one
     * run through the waiting time: 1 at the magic angle, 6 for xxxx or xxyy, and at most 9.
     *
     * @param opposed for each signal, which of the three pulses has its wave vector subtracted
     */
    public List<Channel> channels(int... opposed) {
        double strength = Math.pow(dipoles.scale(), 4);
        if (!fields.isotropic()) {
            return List.of(new Channel(along(1), along(2), Collections.nCopies(opposed.length, new Complex(strength))));
        }
        int n = dipoles.axes().size();
        List<Channel> channels = new ArrayList<>();
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                double trace = a == 0 && b == 0 ? n : 0;
                double exchange = a <= b ? 1 : -1;
                List<Complex> weights = Arrays.stream(opposed)
                        .mapToObj(pulse -> average(pulse, trace, 1, exchange))
                        .toList();
                if (weights.stream().anyMatch(weight -> weight.norm() > NEGLIGIBLE)) {
                    channels.add(channel(
                            tensor(n, a, b),
                            weights.stream().map(w -> w.multiply(strength)).toList()));
                }
            }
        }
        return channels;
    }

    /** Returns Σ shares[i]·cᵢ. */
    private Complex average(int opposed, double... shares) {
        int[] sign = {1, 1, 1, -1};
        sign[opposed] = -1;
        double total = Arrays.stream(shares).sum();
        Complex sum = Complex.ZERO;
        for (int partner = 1; partner <= 3; partner++) {
            int one = partner % 3 + 1;
            int other = one % 3 + 1;
            Complex pairing = fields.product(0, sign[0], partner, sign[partner])
                    .multiply(fields.product(one, sign[one], other, sign[other]));
            sum = sum.add(pairing.multiply((5 * shares[partner - 1] - total) / 30));
        }
        return sum;
    }

    /** Returns one of n² orthonormal matrices: the identity at (0, 0), symmetric up to the diagonal, antisymmetric below. */
    private static double[][] tensor(int n, int a, int b) {
        double[][] tensor = new double[n][n];
        if (a != b) {
            tensor[a][b] = Math.sqrt(0.5);
            tensor[b][a] = a < b ? tensor[a][b] : -tensor[a][b];
        }
        for (int i = 0; a == b && i < (a == 0 ? n : a + 1); i++) {
            tensor[i][i] = a == 0 ? 1 / Math.sqrt(n) : (i < a ? 1 : -a) / Math.sqrt(a * (a + 1));
        }
        return tensor;
    }

    private Channel channel(double[][] tensor, List<Complex> weights) {
        List<Operator> second = new ArrayList<>();
        List<Operator> third = new ArrayList<>();
        for (int a = 0; a < tensor.length; a++) {
            int column = a;
            second.add(inAxes(Arrays.stream(tensor[a]).mapToObj(Complex::new).toList()));
            third.add(inAxes(
                    Arrays.stream(tensor).map(row -> new Complex(row[column])).toList()));
        }
        return new Channel(second, third, weights);
    }

    private Operator inAxes(List<Complex> field) {
        return Dipoles.sum(field, dipoles.axes());
    }

    /**
     * Lists the directions of a pump: of its field if that is linear, and of its beam if it is circular. The average about
     * each direction is exact. The one over directions is a Gauss rule, exact for every order in the field that matters.
     *
     * @param area the pump's ∫|E| dt/ħ
     */
    public List<Orientation> orientations(double area) {
        if (Math.min(
                        fields.product(0, -1, 1, 1).getReal(),
                        fields.product(2, -1, 3, 1).getReal())
                < 1 - NEGLIGIBLE) {
            throw new IllegalArgumentException("the polarization is " + fields + ", but a pump and a probe each"
                    + " act twice; make the first two directions equal, and the last two");
        }
        if (!fields.isotropic()) {
            return List.of(new Orientation(1, along(0).get(0), along(2)));
        }
        // The term of order m in the field is at most (2θ)ᵐ/m!, and the probe adds two to its degree in the direction.
        double angle = 2 * area * dipoles.scale() * dipoles.largest();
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
        // A linear pump needs half the sphere. Parallel dipoles do not see the azimuth, and coplanar ones only its
        // cosine.
        boolean circular = fields.product(0, 1, 0, 1).norm() < 0.5;
        int spanned = dipoles.axes().size();
        boolean mirrored = spanned == 2 && !circular;
        int azimuths = spanned == 1 ? 1 : mirrored ? order / 2 + 2 : order + 3;
        List<Orientation> orientations = new ArrayList<>();
        for (int i = circular ? 0 : polar.getNumberOfPoints() / 2; i < polar.getNumberOfPoints(); i++) {
            for (int k = 0; k < azimuths; k++) {
                double phi = (mirrored ? 1 : 2) * Math.PI * (k + 0.5) / azimuths;
                double weight = polar.getWeight(i) / azimuths / (circular ? 2 : 1);
                orientations.add(orientation(weight, field(polar.getPoint(i), phi, circular), circular));
            }
        }
        return orientations;
    }

    /** Returns the unit vector with these polar coordinates, or the circular field about it. */
    private static List<Complex> field(double cos, double phi, boolean circular) {
        double sin = Math.sqrt(1 - cos * cos);
        double[] radial = {cos, sin * Math.cos(phi), sin * Math.sin(phi)};
        double[] south = {-sin, cos * Math.cos(phi), cos * Math.sin(phi)};
        double[] east = {0, -Math.sin(phi), Math.cos(phi)};
        return IntStream.range(0, 3)
                .mapToObj(c -> circular ? new Complex(south[c], east[c]).divide(Math.sqrt(2)) : new Complex(radial[c]))
                .toList();
    }

    /**
     * About the direction of a pump p, the probe's ff† averages to α·pp† + β·p*pᵀ, and to γ in each dimension that is
     * left. Here α = |p†f|² and β = |pᵀf|², which only a circular pump has as a term of its own.
     */
    private Orientation orientation(double weight, List<Complex> field, boolean circular) {
        double along = Math.pow(fields.product(0, -1, 2, 1).norm(), 2);
        double against = Math.pow(fields.product(0, 1, 2, 1).norm(), 2);
        double rest = circular ? 1 - along - against : (1 - along) / 2;
        Operator pump = inAxes(field);
        Operator reversed = inAxes(field.stream().map(Complex::conjugate).toList());
        List<Operator> probes = IntStream.range(0, dipoles.axes().size())
                .mapToObj(a -> Dipoles.sum(
                        List.of(
                                new Complex(rest),
                                field.get(a).conjugate().multiply(along - rest),
                                field.get(a).multiply(circular ? against - rest : 0)),
                        List.of(dipoles.axes().get(a), pump, reversed)))
                .toList();
        return new Orientation(weight, pump, probes);
    }
}
