package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.dense.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The generator as one core X feels it, whose rows belong to the bond behind a sweep and whose columns to the bond ahead:
 *
 * <pre>
 * dX/dt = L X + X R + h X + Σ over wires of [L_w X R_w + L_w (o X) + (o X) R_w]
 * </pre>
 *
 * L and R are the environments, and h and o act on the levels. A wire has only some of its three terms, and they share
 * their dense products, of which it takes two at most. Each level is a task of its own.
 */
final class Projection {
    /** L (X R + o X) if the operator faces back, and (L X + o X) R otherwise. A term without its factor is absent. */
    private record Term(
            @Nullable Tensor left,
            @Nullable Tensor right,
            @Nullable Sparse operator,
            boolean facesBack) {}

    private final Algebra algebra;
    private final Dense dense;
    private final Environment behind;
    private final @Nullable Site site;
    private final boolean rightwards;

    /** Makes the projection on a site, or without one that on the matrix of a bond. */
    Projection(Algebra algebra, Environment behind, @Nullable Site site, boolean rightwards) {
        this.algebra = algebra;
        this.dense = algebra.dense;
        this.behind = behind;
        this.site = site;
        this.rightwards = rightwards;
    }

    /** Returns the map X ↦ dX/dt, for cores of the given shape. */
    Krylov.Map with(Environment ahead, Tensor shape, Scratch scratch) {
        List<Term> terms = new ArrayList<>();
        if (site == null) {
            behind.wires().forEach((wire, left) -> terms.add(new Term(left, ahead.wire(wire), null, true)));
        } else {
            for (Site.Wire wire : site.wires()) {
                terms.add(new Term(
                        behind.wires().get(wire.number()),
                        ahead.wires().get(wire.number()),
                        wire.operator(),
                        wire.facesLeft() == rightwards));
            }
        }
        int slice = shape.slice();
        long work = work(terms, ahead, shape);
        double[][] spare = scratch.slices(algebra.workers(), slice);
        return (x, y) -> algebra.forEach(shape.levels, work, (level, worker) -> {
            int at = level * slice;
            Arrays.fill(y, at, at + slice, 0);
            left(behind.own(), shape, x, at, y, at);
            right(ahead.own(), shape, x, at, y, at);
            if (site != null) {
                site.local().addRow(dense, level, x, slice, y, at);
            }
            for (Term term : terms) {
                add(term, shape, level, x, spare[worker], y);
            }
        });
    }

    private void add(Term term, Tensor shape, int level, double[] x, double[] inner, double[] y) {
        if (!acts(term, level)) {
            return;
        }
        int slice = shape.slice();
        int at = level * slice;
        Arrays.fill(inner, 0, slice, 0);
        if (term.operator != null) {
            term.operator.addRow(dense, level, x, slice, inner, 0);
        }
        if (term.facesBack) {
            right(term.right, shape, x, at, inner, 0);
            left(term.left, shape, inner, 0, y, at);
        } else {
            left(term.left, shape, x, at, inner, 0);
            right(term.right, shape, inner, 0, y, at);
        }
    }

    private static boolean acts(Term term, int level) {
        return (term.left != null && term.right != null) || (term.operator != null && term.operator.reaches(level));
    }

    private long work(List<Term> terms, Environment ahead, Tensor shape) {
        long lengths = (long) shape.levels * (length(behind.own()) + length(ahead.own()));
        lengths += site == null ? 0 : site.local().entries();
        for (Term term : terms) {
            lengths += term.operator == null ? 0 : term.operator.entries();
            for (int level = 0; level < shape.levels; level++) {
                lengths += acts(term, level) ? length(term.left) + length(term.right) : 0;
            }
        }
        return 2 * lengths * shape.slice();
    }

    private static int length(@Nullable Tensor factor) {
        return factor == null ? 0 : factor.width;
    }

    private void left(@Nullable Tensor factor, Tensor shape, double[] x, int from, double[] y, int to) {
        if (factor != null) {
            dense.multiply(shape.height, shape.width, shape.height, factor.data, 0, 1, shape.height, x, from, y, to);
        }
    }

    private void right(@Nullable Tensor factor, Tensor shape, double[] x, int from, double[] y, int to) {
        if (factor != null) {
            dense.multiply(shape.height, shape.width, shape.width, x, from, shape.width, 1, factor.data, 0, y, to);
        }
    }

    /** Returns the environment one site further on, in the basis that the columns of a core make. */
    Environment pass(Site passed, Tensor basis) {
        Tensor own = basis.blank();
        addCarried(own, behind.own(), passed.local(), basis);
        Map<Integer, Tensor> wires = new LinkedHashMap<>();
        for (Site.Wire wire : passed.wires()) {
            Sparse back = wire.facing(rightwards);
            if (back != null) {
                Tensor inner = basis.blank();
                addCarried(inner, null, back, basis);
                Tensor factor = behind.wire(wire.number());
                algebra.forEach(
                        basis.levels,
                        2L * own.data.length * own.height,
                        (level, worker) -> left(
                                back.reaches(level) ? factor : null,
                                own,
                                inner.data,
                                level * own.slice(),
                                own.data,
                                level * own.slice()));
            }
            if (wire.ahead(rightwards)) {
                Tensor carried = basis.blank();
                addCarried(carried, wire, basis);
                wires.put(wire.number(), algebra.overlap(carried, basis));
            }
        }
        return new Environment(algebra.overlap(own, basis), wires);
    }

    /** Adds to a sum what a wire that goes on ahead makes of X: its factor on the sites so far, times X. */
    void addCarried(Tensor sum, Site.Wire wire, Tensor x) {
        addCarried(sum, behind.wires().get(wire.number()), wire.facing(!rightwards), x);
    }

    private void addCarried(Tensor sum, @Nullable Tensor factor, @Nullable Sparse operator, Tensor x) {
        int slice = x.slice();
        long work = 2L * slice * ((long) x.levels * length(factor) + (operator == null ? 0 : operator.entries()));
        algebra.forEach(x.levels, work, (level, worker) -> {
            left(factor, x, x.data, level * slice, sum.data, level * slice);
            if (operator != null) {
                operator.addRow(dense, level, x.data, slice, sum.data, level * slice);
            }
        });
    }
}
