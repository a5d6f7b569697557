package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.spectroscopy.internal.Manifolds;
import org.heom4j.system.OpenSystem;

/** A range, usually of frequencies. */
record Band(double low, double high) {
    /** Lines are taken to end this many widths from their centres. */
    private static final double WIDTHS = 3;

    /** Estimates where an aggregate has lines: the exciton band, moved by U and the Stokes shift, and broadened. */
    static Band ofLines(Manifolds manifolds, OpenSystem optical, List<Expansion> expansions) {
        double[] excitons = Eigensystem.of(manifolds.denseHamiltonian(1, 0)).values();
        double stokes = 0;
        double reach = 0;
        for (int site = 0; site < excitons.length; site++) {
            double reorganization = 0;
            double variance = 0;
            double wings = 0;
            for (int bath : manifolds.bathsOf(site)) {
                Expansion expansion = expansions.get(bath);
                reorganization +=
                        Math.abs(optical.baths().get(bath).spectralDensity().reorganizationEnergy());
                variance += IntStream.range(0, expansion.modes())
                        .mapToDouble(k -> expansion.upward()[k] * expansion.downwardReal()[k])
                        .sum();
                wings += WIDTHS * Math.abs(expansion.whiteNoise()) + fastestVibration(expansion.rates());
            }
            stokes = Math.max(stokes, 2 * reorganization);
            reach = Math.max(reach, WIDTHS * Math.sqrt(Math.abs(variance)) + wings);
        }
        double[] interactions = manifolds.interactions();
        double down = Math.min(0, Arrays.stream(interactions).min().orElse(0)) - stokes - reach;
        double up = Math.max(0, Arrays.stream(interactions).max().orElse(0)) + reach;
        return new Band(excitons[0] + down, excitons[excitons.length - 1] + up);
    }

    /** The frequency of a mode is the imaginary part of an eigenvalue of Γ, and those come in 2×2 blocks. */
    private static double fastestVibration(double[][] rates) {
        double square = 0;
        for (int j = 0; j < rates.length; j++) {
            for (int k = 0; k < j; k++) {
                square = Math.max(square, -rates[j][k] * rates[k][j]);
            }
        }
        return Math.sqrt(square);
    }

    /** Returns the greatest distance from a frequency to any in the range. */
    double reach(double frequency) {
        return Math.max(Math.abs(low - frequency), Math.abs(high - frequency));
    }

    double[] axis(int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> i == points - 1 ? high : low + (high - low) * i / (points - 1))
                .toArray();
    }
}
