package org.heom4j.spectroscopy.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.internal.equation.Operator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * The raising part μ⁺ = Σ μᵢBᵢ† of an aggregate's dipole, over the ground state and the single excitons. Its operators are
 * divided by {@link #scale}, so that tolerances do not depend on the unit of the dipoles.
 */
public final class Dipoles {
    static final double NEGLIGIBLE = 1e-12;

    private final double scale;
    private final RealMatrix vectors;
    private final List<Operator> axes;
    private final double largest;

    /** Takes {x, y, z} for each site. */
    public Dipoles(double[][] sites) {
        scale = longest(sites);
        vectors = MatrixUtils.createRealMatrix(sites).scalarMultiply(1 / scale);
        SingularValueDecomposition span = new SingularValueDecomposition(vectors);
        axes = IntStream.range(0, span.getSingularValues().length)
                .filter(a -> span.getSingularValues()[a] > NEGLIGIBLE)
                .mapToObj(a -> raising(vectors.operate(span.getV().getColumn(a))))
                .toList();
        largest = span.getNorm();
    }

    private static double longest(double[][] vectors) {
        return Arrays.stream(vectors).mapToDouble(MathArrays::safeNorm).max().orElseThrow();
    }

    private static Operator raising(double[] amplitudes) {
        Operator.Builder raising = new Operator.Builder(amplitudes.length + 1);
        for (int site = 0; site < amplitudes.length; site++) {
            raising.add(1 + site, 0, amplitudes[site], 0);
        }
        return raising.build();
    }

    private static List<Operator> components(RealMatrix vectors) {
        return IntStream.range(0, 3)
                .mapToObj(c -> raising(vectors.getColumn(c)))
                .toList();
    }

    /** Returns Σ weights[a]·operators[a], over as many terms as there are operators. */
    static Operator sum(List<Complex> weights, List<Operator> operators) {
        Operator.Builder sum = new Operator.Builder(operators.get(0).dimension());
        for (int a = 0; a < operators.size(); a++) {
            sum.add(weights.get(a).getReal(), weights.get(a).getImaginary(), operators.get(a));
        }
        return sum.build();
    }

    /** Returns the length of the longest dipole. */
    public double scale() {
        return scale;
    }

    /** Returns the largest norm that μ⁺|g⟩ has along any direction. */
    double largest() {
        return largest;
    }

    /** Returns μ⁺ along orthogonal axes that span the dipoles: one for parallel dipoles, two for coplanar ones. */
    List<Operator> axes() {
        return axes;
    }

    /** Returns μ⁺·e. */
    Operator along(List<Complex> field) {
        return sum(field, components(vectors));
    }

    /** Returns A∥ − A⊥ of a sample that is free to turn about a unit vector n, with the tensor (3nn − 1)/2. */
    public LinearSignal linearDichroism(double[] axis) {
        List<Operator> components = components(vectors);
        Operator parallel = raising(vectors.operate(axis));
        List<Operator> detectors = IntStream.range(0, 3)
                .mapToObj(c -> components.get(c).scaled(-0.5, 0).plus(1.5 * axis[c], parallel))
                .toList();
        return LinearSignal.of(components, detectors, scale * scale);
    }

    /**
     * Returns (A_L − A_R)/k of an isotropic sample. The weight (rᵢ − rⱼ)·(μᵢ × μⱼ)/3 of a pair of sites is
     * (mᵢ·μⱼ + μᵢ·mⱼ)/3 with mᵢ = rᵢ × μᵢ, so six runs serve any number of sites.
     */
    public LinearSignal circularDichroism(double[][] positions) {
        double[] centre = new double[3];
        Arrays.setAll(
                centre,
                c -> Arrays.stream(positions).mapToDouble(r -> r[c]).average().orElseThrow());
        List<double[]> moments = new ArrayList<>();
        for (int site = 0; site < positions.length; site++) {
            double[] r = MathArrays.ebeSubtract(positions[site], centre);
            double[] mu = vectors.getRow(site);
            moments.add(IntStream.range(0, 3)
                    .mapToDouble(c -> r[(c + 1) % 3] * mu[(c + 2) % 3] - r[(c + 2) % 3] * mu[(c + 1) % 3])
                    .toArray());
        }
        double[][] rows = moments.toArray(double[][]::new);
        double length = longest(rows);
        List<Operator> electric = components(vectors);
        List<Operator> magnetic =
                components(MatrixUtils.createRealMatrix(rows).scalarMultiply(length > 0 ? 1 / length : 0));
        return LinearSignal.of(
                Stream.concat(electric.stream(), magnetic.stream()).toList(),
                Stream.concat(magnetic.stream(), electric.stream()).toList(),
                scale * scale * length / 3);
    }
}
