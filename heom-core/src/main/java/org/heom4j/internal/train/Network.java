package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The modes of an equation as real matrices: −Σ Γⱼₖ aⱼ†aₖ + Σ Cᶜ ⊗ (upₖᶜ aₖ + downₖᶜ aₖ†). Nothing changes the arrays
 * once it is made.
 */
final class Network {
    /** A transfer this far below the rates that it joins is the rounding error of a change of basis. */
    private static final double ROUNDING = 1e-9;

    final double[][] rates;
    final double[][] up;
    final double[][] down;

    Network(double[][] rates, double[][] up, double[][] down) {
        this.rates = rates;
        this.up = up;
        this.down = down;
    }

    /** Reads an equation whose modes are all bosonic and real. */
    static Network of(Equation equation) {
        int count = equation.modes().size();
        int channels = equation.channels().size();
        Network network =
                new Network(new double[count][count], new double[count][channels], new double[count][channels]);
        for (int k = 0; k < count; k++) {
            Mode mode = equation.modes().get(k);
            network.rates[k][k] = mode.rate();
            for (Mode.Weight weight : mode.up()) {
                network.up[k][weight.channel()] += weight.re();
            }
            for (Mode.Weight weight : mode.down()) {
                network.down[k][weight.channel()] += weight.re();
            }
        }
        equation.transfers().forEach(t -> network.rates[t.to()][t.from()] += t.rate());
        return network;
    }

    int modes() {
        return rates.length;
    }

    /** Returns the same in the modes b, where a = T b. */
    Network inBasis(double[][] transform) {
        if (modes() == 0) {
            return this;
        }
        RealMatrix forward = new Array2DRowRealMatrix(transform, false);
        RealMatrix inverse =
                new LUDecomposition(forward, Double.MIN_NORMAL).getSolver().getInverse();
        double[][] turned = inverse.multiply(new Array2DRowRealMatrix(rates, false))
                .multiply(forward)
                .getData();
        double[] sizes =
                IntStream.range(0, modes()).mapToDouble(k -> norm(turned[k])).toArray();
        for (int j = 0; j < modes(); j++) {
            for (int k = 0; k < modes(); k++) {
                turned[j][k] =
                        j != k && Math.abs(turned[j][k]) < ROUNDING * Math.max(sizes[j], sizes[k]) ? 0 : turned[j][k];
            }
        }
        return new Network(
                turned,
                forward.transposeMultiply(new Array2DRowRealMatrix(up, false)).getData(),
                inverse.multiply(new Array2DRowRealMatrix(down, false)).getData());
    }

    /** Returns some of the modes alone. */
    Network part(int[] modes) {
        return new Network(
                IntStream.of(modes)
                        .mapToObj(j -> IntStream.of(modes)
                                .mapToDouble(k -> rates[j][k])
                                .toArray())
                        .toArray(double[][]::new),
                IntStream.of(modes).mapToObj(k -> up[k]).toArray(double[][]::new),
                IntStream.of(modes).mapToObj(k -> down[k]).toArray(double[][]::new));
    }

    /** Returns the sets of modes that transfers join, each in ascending order. */
    List<int[]> blocks() {
        int[] set = IntStream.range(0, modes()).toArray();
        for (int j = 0; j < modes(); j++) {
            for (int k = 0; k < modes(); k++) {
                int from = set[k];
                for (int i = 0; rates[j][k] != 0 && from != set[j] && i < modes(); i++) {
                    set[i] = set[i] == from ? set[j] : set[i];
                }
            }
        }
        List<int[]> blocks = new ArrayList<>();
        IntStream.of(set)
                .distinct()
                .forEach(name -> blocks.add(
                        IntStream.range(0, modes()).filter(k -> set[k] == name).toArray()));
        return blocks;
    }

    /** Returns the size of a typical eigenvalue of Γ. */
    double speed() {
        double squares = 0;
        for (double[] row : rates) {
            squares += Math.pow(norm(row), 2);
        }
        return Math.sqrt(squares / modes());
    }

    static double norm(double[] vector) {
        double squares = 0;
        for (double x : vector) {
            squares += x * x;
        }
        return Math.sqrt(squares);
    }
}
