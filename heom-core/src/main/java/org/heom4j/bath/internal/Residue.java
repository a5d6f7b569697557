package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heom4j.psd.DrudeResidue;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;

/**
 * The width Γ_N and the parameter κ_N = √(Γ_N/Δ_N) of what the [N/N] scheme leaves out of a rational J.
 *
 * <p>The error of the spectrum is J(ω) [f(βω) − f^[N/N](βω)]. For a Drude term its size rises from 0 to Δ_N and is half
 * way at Γ_N. For any other J, its largest size stands for Δ_N, and Γ_N is where it first reaches half of that.
 */
public record Residue(double width, double kappa) {
    private static final double GRID_STEP = 1.05;
    private static final int BISECTIONS = 40;

    public static Residue of(List<Term> terms, double beta, int order) {
        if (terms.isEmpty()) {
            return new Residue(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        if (terms.size() == 1 && terms.get(0) instanceof Drude drude && drude.shift() == 0) {
            DrudeResidue residue = DrudeResidue.of(drude.reorganizationEnergy(), drude.cutoff(), beta, order);
            return new Residue(residue.width(), residue.kappa());
        }
        PoleExpansion bose = Pade.bose(order);
        DoubleUnaryOperator error = omega -> omega
                * terms.stream().mapToDouble(term -> term.ratio(omega)).sum()
                * Math.abs(1 / Math.expm1(-beta * omega) + bose.value(beta * omega));
        double[] grid = grid(terms, beta, order);
        double[] errors = Arrays.stream(grid).map(error).toArray();
        double strength = Arrays.stream(errors).max().orElseThrow();
        int first = 0;
        while (errors[first] < strength / 2) {
            first++;
        }
        double below = first == 0 ? 0 : grid[first - 1];
        double above = grid[first];
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (below + above) / 2;
            if (error.applyAsDouble(middle) < strength / 2) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return new Residue(above, Math.sqrt(above / strength));
    }

    /** Returns the residue as it acts through a coupling s times as large, which multiplies Δ_N by s². */
    public Residue seenThrough(double couplingScale) {
        return new Residue(width, kappa / couplingScale);
    }

    /** Starts where the approximant's error is still below rounding, and ends far beyond every pole. */
    private static double[] grid(List<Term> terms, double beta, int order) {
        double start = (0.01 + order) / beta;
        double[] landmarks = terms.stream()
                .flatMapToDouble(term -> Arrays.stream(term.landmarks()))
                .filter(omega -> omega > start)
                .toArray();
        double end = 1e3 * Math.max(Arrays.stream(landmarks).max().orElse(0), 4 * Math.pow(order + 2, 2) / beta);
        return DoubleStream.concat(
                        Arrays.stream(landmarks),
                        DoubleStream.iterate(start, omega -> omega < end, omega -> omega * GRID_STEP))
                .sorted()
                .toArray();
    }
}
