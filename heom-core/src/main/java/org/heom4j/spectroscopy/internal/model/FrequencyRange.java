package org.heom4j.spectroscopy.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Expansion;
import org.heom4j.operator.internal.Eigensystem;

/** A range of frequencies, or of anything else that needs equally spaced points. */
public record FrequencyRange(double low, double high) {
    /** Lines are taken to end this many widths from their centres. */
    private static final double WIDTHS = 3;

    /** Estimates where an aggregate has lines: the exciton band, moved by U and the Stokes shift, and broadened. */
    public static FrequencyRange ofLines(ExcitonModel model, List<Expansion> expansions) {
        int sites = model.sites();
        double[] stokes = new double[sites];
        double[] variance = new double[sites];
        double[] wings = new double[sites];
        for (int b = 0; b < expansions.size(); b++) {
            Expansion expansion = expansions.get(b);
            Bath bath = model.optical().baths().get(b);
            double[] share = strengths(bath.coupling());
            double reorganization = Math.abs(bath.spectralDensity().reorganizationEnergy());
            double noise = IntStream.range(0, expansion.modes())
                    .mapToDouble(k -> expansion.upward()[k] * expansion.downwardReal()[k])
                    .sum();
            double vibration = fastestVibration(expansion.rates());
            for (int site = 0; site < sites; site++) {
                stokes[site] += 2 * share[site] * reorganization;
                variance[site] += share[site] * noise;
                wings[site] +=
                        share[site] * WIDTHS * Math.abs(expansion.whiteNoise()) + (share[site] > 0 ? vibration : 0);
            }
        }
        for (ZMatrixRMaj jump : model.optical().lindblads()) {
            double[] rates = strengths(jump);
            Arrays.setAll(wings, site -> wings[site] + WIDTHS * rates[site]);
        }
        double reach = IntStream.range(0, sites)
                .mapToDouble(site -> WIDTHS * Math.sqrt(Math.abs(variance[site])) + wings[site])
                .max()
                .orElseThrow();
        DoubleSummaryStatistics shifts = DoubleStream.of(0).summaryStatistics();
        IntStream.range(0, sites)
                .forEach(i -> IntStream.range(0, i)
                        .forEach(j -> shifts.accept(model.interactions().getReal(i, j))));
        double[] excitons = Eigensystem.of(model.hamiltonian(1)).values();
        return new FrequencyRange(
                excitons[0] + shifts.getMin() - Arrays.stream(stokes).max().orElseThrow() - reach,
                excitons[sites - 1] + shifts.getMax() + reach);
    }

    /** Returns ⟨i|A†A|i⟩ for each site. */
    private static double[] strengths(ZMatrixRMaj operator) {
        double[] sums = new double[operator.numCols];
        for (int at = 0; at < operator.getDataLength(); at++) {
            sums[at / 2 % sums.length] += operator.data[at] * operator.data[at];
        }
        return Arrays.copyOfRange(sums, 1, sums.length);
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
    public double reach(double frequency) {
        return Math.max(Math.abs(low - frequency), Math.abs(high - frequency));
    }

    public double[] axis(int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> i == points - 1 ? high : low + (high - low) * i / (points - 1))
                .toArray();
    }
}
