package org.heom4j.internal.block;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;

/**
 * Writes the hierarchy's equation for a block |left⟩⟨right| as a {@link Stencil}. With p and q the elements of a bath's
 * diagonal coupling on the left and on the right,
 *
 * <pre>
 * dX_n/dt = −i(H_left X_n − X_n H_right) − Σ Δ (p − q)² X_n − Σ_{j≠k} Γ_jk √(n_j (n_k + 1)) X_{n−e_j+e_k}
 *           − i Σ_k √(n_k + 1) u_k (p − q) X_{n+e_k} − i Σ_k √n_k (v_k p − v_k* q) X_{n−e_k} − Σ_k n_k Γ_kk X_n.
 * </pre>
 *
 * <p>The adjoint is the transpose, with no conjugate: if A evolves by it, Σ A(t)·X(0) = Σ A(0)·X(t). Both Hamiltonians
 * are symmetric, so only the links turn round.
 */
final class Generator {
    /** Receives the term factor × table × X[source] of the derivative of X[target]. */
    private interface LinkSink {
        void accept(int target, int source, int table, double factor);
    }

    private Generator() {}

    /** Lists the terms of clock·(left·X − X·right), with no decay. */
    static Stencil.Terms commutator(Sparse left, Sparse right, double clock) {
        int columns = right.rows();
        int elements = left.rows() * columns;
        int[] start = new int[elements + 1];
        int[] source = new int[left.nonZeros() * columns + right.nonZeros() * left.rows()];
        double[] weight = new double[source.length];
        int t = 0;
        for (int e = 0; e < elements; e++) {
            int i = e / columns;
            int j = e % columns;
            int diagonal = -1;
            for (int k = left.start[i]; k < left.start[i + 1]; k++) {
                diagonal = left.column[k] == i ? t : diagonal;
                source[t] = left.column[k] * columns + j;
                weight[t++] = clock * left.value[k];
            }
            for (int k = right.start[j]; k < right.start[j + 1]; k++) {
                int at = right.column[k] == j && diagonal >= 0 ? diagonal : t++;
                source[at] = i * columns + right.column[k];
                weight[at] -= clock * right.value[k];
            }
            start[e + 1] = t;
        }
        return new Stencil.Terms(start, Arrays.copyOf(source, t), Arrays.copyOf(weight, t), new double[elements]);
    }

    /** Overwrites a list that has room for both with {@code first + factor·second}. */
    static void merge(Stencil.Terms first, double factor, Stencil.Terms second, Stencil.Terms into) {
        int t = 0;
        for (int e = 0; e < first.decay().length; e++) {
            for (int k = first.start()[e]; k < first.start()[e + 1]; k++) {
                into.source()[t] = first.source()[k];
                into.weight()[t++] = first.weight()[k];
            }
            for (int k = second.start()[e]; k < second.start()[e + 1]; k++) {
                into.source()[t] = second.source()[k];
                into.weight()[t++] = factor * second.weight()[k];
            }
            into.start()[e + 1] = t;
        }
    }

    /** Lists the terms within one ADO: the commutator and the white noise. */
    static Stencil.Terms terms(Side left, Side right, Modes modes, double clock) {
        Stencil.Terms terms = commutator(left.hamiltonian(), right.hamiltonian(), clock);
        for (int bath = 0; bath < modes.baths(); bath++) {
            int e = 0;
            for (double p : left.couplings()[bath]) {
                for (double q : right.couplings()[bath]) {
                    terms.decay()[e++] += modes.whiteNoise(bath) * (p - q) * (p - q);
                }
            }
        }
        return terms;
    }

    /** Tables 2k and 2k + 1 are the upward and the downward weights of mode k. The last is 1, for the transfers. */
    static Stencil.Tables tables(Side left, Side right, Modes modes) {
        int columns = right.dimension();
        int[] start = new int[2 * modes.count() + 2];
        IntStream.Builder element = IntStream.builder();
        DoubleStream.Builder real = DoubleStream.builder();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        for (int table = 0; table <= 2 * modes.count(); table++) {
            start[table + 1] = start[table];
            for (int e = 0; e < left.dimension() * columns; e++) {
                int k = table / 2;
                double re = 1;
                double im = 0;
                if (k < modes.count()) {
                    double p = left.couplings()[modes.bath(k)][e / columns];
                    double q = right.couplings()[modes.bath(k)][e % columns];
                    re = table % 2 == 0 ? 0 : modes.downImaginary(k) * (p + q);
                    im = (table % 2 == 0 ? modes.up(k) : modes.downReal(k)) * (q - p);
                }
                if (re != 0 || im != 0) {
                    element.add(e);
                    real.add(re);
                    imaginary.add(im);
                    start[table + 1]++;
                }
            }
        }
        return new Stencil.Tables(
                start,
                element.build().toArray(),
                real.build().toArray(),
                imaginary.build().toArray());
    }

    /** Lists the links between ADOs, which are the same for every block. */
    static Stencil.Links links(Hierarchy hierarchy, Modes modes, boolean adjoint) {
        int[] start = new int[hierarchy.size() + 1];
        forEachLink(hierarchy, modes, (target, source, table, factor) -> start[(adjoint ? source : target) + 1]++);
        for (int n = 0; n < hierarchy.size(); n++) {
            start[n + 1] += start[n];
        }
        int count = start[hierarchy.size()];
        Stencil.Links links = new Stencil.Links(start, new int[count], new int[count], new double[count]);
        int[] next = start.clone();
        forEachLink(hierarchy, modes, (target, source, table, factor) -> {
            int l = next[adjoint ? source : target]++;
            links.neighbour()[l] = adjoint ? target : source;
            links.table()[l] = table;
            links.factor()[l] = factor;
        });
        return links;
    }

    private static void forEachLink(Hierarchy hierarchy, Modes modes, LinkSink sink) {
        for (int n = 0; n < hierarchy.size(); n++) {
            int ado = n;
            for (int link = hierarchy.downStart(ado); link < hierarchy.downStart(ado + 1); link++) {
                int k = hierarchy.downMode(link);
                double root = Math.sqrt(hierarchy.occupation(ado, k));
                sink.accept(hierarchy.downAdo(link), ado, 2 * k, root);
                sink.accept(ado, hierarchy.downAdo(link), 2 * k + 1, root);
            }
            hierarchy.transfers(ado, modes, (source, weight) -> sink.accept(ado, source, 2 * modes.count(), weight));
        }
    }
}
