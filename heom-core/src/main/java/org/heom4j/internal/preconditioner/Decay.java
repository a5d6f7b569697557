package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Neighbours;
import org.heom4j.internal.hierarchy.Oscillator;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Layout;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * Inverts z + Σ Γ_jk a†_j a_k, the free motion of the modes, on the ADOs of one sector.
 *
 * <p>Off-diagonal rates are left to the iteration, except those of an underdamped pair (j, k), which far exceed its
 * damping. Such a pair links the m + 1 ADOs that differ only in how they share m quanta between j and k. With p = n_j
 * and θ = i√(−Γ_jk/Γ_kj), the substitution x_p = θ^p y_p turns the link into Γ_kj θ T, where T is the real symmetric
 * matrix with T_(p−1,p) = √(p (m − p + 1)). Each chain is taken to the eigenvectors of T and back.
 */
final class Decay {
    /** The damping of padding and of the reduced state, whose results are not used but must be finite. */
    private static final double NEVER = 1e100;

    /** What chains of m quanta share: |θ|^p up to a constant, and the eigenvalues and eigenvectors of T. */
    private static final class Shape {
        final double[] moduli;
        final double[] values;
        final double[][] waves;

        Shape(int m, double ratio) {
            moduli = new double[m + 1];
            Arrays.setAll(moduli, p -> Math.pow(ratio, p - m / 2.0));
            double[] links = new double[m];
            Arrays.setAll(links, p -> Math.sqrt((p + 1.0) * (m - p)));
            EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new double[m + 1], links);
            values = eigen.getEigenvalues();
            waves = eigen.getVT().getData();
        }
    }

    /** The cells of one chain, by p. */
    private static final class Chain {
        final int[] cells;
        final Shape shape;

        Chain(int[] cells, Shape shape) {
            this.cells = cells;
            this.shape = shape;
        }
    }

    private final Layout layout;
    private final Sector sector;
    private final int[] tiles;

    /** Cells are counted from this one. */
    private final int first;

    private final List<Chain> chains = new ArrayList<>();
    private final double[] damping;
    private final double[] frequency;

    /** Takes the sector by its number. The hierarchy must hold each of its chains in full. */
    Decay(Equation equation, Layout layout, int number) {
        this.layout = layout;
        sector = layout.sectors().get(number);
        tiles = IntStream.range(0, layout.tiling().tiles())
                .filter(tile -> layout.sectorOfTile(tile) == number)
                .toArray();
        first = tiles[0] * layout.tiling().lanes();
        damping = new double[tiles.length * layout.tiling().lanes()];
        frequency = new double[damping.length];
        Neighbours neighbours = new Neighbours(equation, layout.hierarchy());
        double[] ofMode =
                equation.modes().stream().mapToDouble(mode -> mode.frequency()).toArray();
        for (int cell = 0; cell < damping.length; cell++) {
            int ado = layout.ado(first + cell);
            damping[cell] = ado > 0 ? neighbours.rate(ado) : NEVER;
            frequency[cell] = ado > 0 ? layout.hierarchy().sum(ado, ofMode) : 0;
        }
        Oscillator.in(equation).forEach(pair -> addPair(layout.hierarchy(), pair.there(), pair.back()));
    }

    private void addPair(Hierarchy hierarchy, Transfer there, Transfer back) {
        double ratio = Math.sqrt(-there.rate() / back.rate());
        Map<Integer, Shape> shapes = new HashMap<>();
        for (int cell = 0; cell < damping.length; cell++) {
            int ado = layout.ado(first + cell);
            int m = ado < 0 ? 0 : hierarchy.occupation(ado, there.from());
            if (m == 0 || hierarchy.occupation(ado, there.to()) != 0) {
                continue;
            }
            Shape shape = shapes.computeIfAbsent(m, quanta -> new Shape(quanta, ratio));
            int[] cells = new int[m + 1];
            for (int p = 0; p <= m; p++) {
                ado = p == 0 ? ado : hierarchy.child(hierarchy.parent(ado, there.from()), there.to());
                cells[p] = layout.cell(ado) - first;
                frequency[cells[p]] += back.rate() * ratio * shape.values[p];
            }
            chains.add(new Chain(cells, shape));
        }
    }

    int cells() {
        return damping.length;
    }

    int elements() {
        return sector.storedCount();
    }

    /** Solves in place for one of the stored elements, given z for all. Each scratch array holds all {@link #cells}. */
    void divide(int index, ZMatrixRMaj free, double[] data, double[] re, double[] im) {
        int element = sector.stored(index);
        boolean complex = sector.imaginarySign(element) != 0;
        Tiling tiling = layout.tiling();
        int lanes = tiling.lanes();
        Arrays.fill(im, 0, complex ? 0 : cells(), 0);
        for (int t = 0; t < tiles.length; t++) {
            int at = tiling.start(tiles[t]) + sector.row(element) * lanes;
            System.arraycopy(data, at, re, t * lanes, lanes);
            System.arraycopy(data, at + lanes, im, t * lanes, complex ? lanes : 0);
        }
        divide(free.data[2 * element], free.data[2 * element + 1], re, im);
        for (int t = 0; t < tiles.length; t++) {
            int at = tiling.start(tiles[t]) + sector.row(element) * lanes;
            System.arraycopy(re, t * lanes, data, at, lanes);
            System.arraycopy(im, t * lanes, data, at + lanes, complex ? lanes : 0);
        }
    }

    private void divide(double zRe, double zIm, double[] re, double[] im) {
        double[] work = new double[chains.isEmpty() ? 0 : 2 * (Hierarchy.MOST_DEPTH + 1)];
        for (Chain chain : chains) {
            turn(chain, -1, re, im);
            mix(chain, false, re, im, work);
        }
        for (int cell = 0; cell < damping.length; cell++) {
            double a = zRe + damping[cell];
            double b = zIm + frequency[cell];
            double inverse = 1 / (a * a + b * b);
            double real = (re[cell] * a + im[cell] * b) * inverse;
            im[cell] = (im[cell] * a - re[cell] * b) * inverse;
            re[cell] = real;
        }
        for (int c = chains.size() - 1; c >= 0; c--) {
            mix(chains.get(c), true, re, im, work);
            turn(chains.get(c), 1, re, im);
        }
    }

    /** Multiplies x_p by θ^(±p). */
    private static void turn(Chain chain, int sign, double[] re, double[] im) {
        int cos = 1;
        int sin = 0;
        for (int p = 0; p < chain.cells.length; p++) {
            int cell = chain.cells[p];
            double modulus = sign > 0 ? chain.shape.moduli[p] : 1 / chain.shape.moduli[p];
            double real = modulus * (cos * re[cell] - sin * im[cell]);
            im[cell] = modulus * (cos * im[cell] + sin * re[cell]);
            re[cell] = real;
            int next = -sign * sin;
            sin = sign * cos;
            cos = next;
        }
    }

    private static void mix(Chain chain, boolean transposed, double[] re, double[] im, double[] work) {
        int[] cells = chain.cells;
        for (int p = 0; p < cells.length; p++) {
            work[2 * p] = re[cells[p]];
            work[2 * p + 1] = im[cells[p]];
        }
        for (int q = 0; q < cells.length; q++) {
            double real = 0;
            double imaginary = 0;
            for (int p = 0; p < cells.length; p++) {
                double weight = transposed ? chain.shape.waves[p][q] : chain.shape.waves[q][p];
                real += weight * work[2 * p];
                imaginary += weight * work[2 * p + 1];
            }
            re[cells[q]] = real;
            im[cells[q]] = imaginary;
        }
    }
}
