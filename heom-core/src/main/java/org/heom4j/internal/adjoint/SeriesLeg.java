package org.heom4j.internal.adjoint;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Watchdog;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.stepper.Series;
import org.heom4j.internal.tiles.Ados;

/**
 * A leg on which the equation is constant. It differentiates the {@link Series} itself: with aₖ the adjoint of the term
 * Qₖ, dF = Σ Re ⟨aₖ₊₁, dB Qₖ⟩. An output is one more sum of the terms' reduced states, so it costs next to nothing.
 *
 * <p>The terms of all steps are numbered through, and form blocks. The way out keeps the last block, and a mark from
 * which each other is computed again. If memory has no room for so many marks, those between them are found by halving.
 */
final class SeriesLeg implements Leg {
    private static final int TERMS_BETWEEN_REPORTS = 16;

    private final Road road;
    private final double[] outputs;
    private final DoubleConsumer progress;
    private final Series series;
    private final int degree;
    private final double[] whole;
    private final Series.Recurrence out;
    private final Series.Recurrence back;
    private final int block;

    /** The terms from one mark of the way out to the next. */
    private final long spacing;

    private final Deque<Mark> marks = new ArrayDeque<>();

    /** The terms of one block, and three vectors that take turns where terms are not kept. */
    private final double[][] kept;

    private final double[][] turns = new double[3][];

    /** A place on the way out: a term, the one before it, and the sum of its step so far. */
    private final class Mark {
        long index;
        double[] previous;
        double[] current;
        double[] sum;

        Mark(long index, double[] previous, double[] current, double[] sum) {
            this.index = index;
            this.previous = previous;
            this.current = current;
            this.sum = sum;
        }

        Mark copy() {
            return new Mark(index, previous.clone(), current.clone(), sum.clone());
        }

        /** Moves to the next term, and returns its reduced states. After a step's last term, its sum starts the next. */
        double[] advance(double[] next) {
            int k = (int) (index++ % degree) + 1;
            out.forward(k, previous, current, next, whole[k], sum);
            double[] reduced = road.roots.of(next);
            if (k == degree) {
                System.arraycopy(sum, 0, next, 0, sum.length);
                scale(whole[0], next, sum);
            }
            previous = current;
            current = next;
            return reduced;
        }
    }

    /** Takes two or more outputs, not all the same, and what gets the share of the work that is done. */
    SeriesLeg(Road road, double[] outputs, DoubleConsumer progress) {
        this.road = road;
        this.outputs = outputs;
        this.progress = progress;
        double end = outputs[outputs.length - 1];
        Flow flow = road.out.generator.flow(road.team.size());
        series = Series.fitted(
                flow,
                road.generic(),
                outputs[0],
                end,
                road.recipe.accuracy(),
                road.recipe.kernels(),
                road.team,
                () -> progress.accept(0));
        degree = series.degree();
        whole = series.coefficients(1);
        double middle = (outputs[0] + end) / 2;
        out = series.on(flow, middle, road.recipe.kernels(), road.team);
        back = series.on(road.back.generator.flow(road.team.size()), -middle, road.recipe.kernels(), road.team);
        double least = Math.min(Math.sqrt(3.0 * series.terms()), road.room() / 2);
        block = (int) Math.min(series.terms(), road.block(least));
        double mostMarks = Math.max(1, (road.room() - block) / 3);
        spacing = block * (long) Math.ceil((double) series.terms() / block / mostMarks);
        kept = new double[block][];
    }

    @Override
    public long states() {
        int halvings = Long.SIZE - Long.numberOfLeadingZeros(spacing / block - 1);
        return block + 3 * ((series.terms() - block + spacing - 1) / spacing + halvings);
    }

    @Override
    public long rightHandSides() {
        return series.terms();
    }

    private double[] vector(double[][] pool, long index) {
        int at = (int) (index % pool.length);
        if (pool[at] == null) {
            pool[at] = new double[road.layout.tiling().length()];
        }
        return pool[at];
    }

    /** Returns how many steps lie before an output. */
    private double position(int output) {
        return Math.min((outputs[output] - outputs[0]) / series.step(), (double) series.steps());
    }

    @Override
    public Ados forward(Ados start, List<double[]> reduced) {
        Pace pace = Pace.starting(start);
        long lastBlock = series.terms() - block;
        Mark at = new Mark(0, start.data(), start.data(), new double[start.data().length]);
        scale(whole[0], at.current, at.sum);
        double[][] terms = new double[degree + 1][];
        terms[0] = road.roots.of(at.current);
        marks.clear();
        int output = 0;
        while (at.index < series.terms()) {
            if (at.index == lastBlock) {
                System.arraycopy(at.current, 0, vector(kept, 0), 0, at.current.length);
            } else if (at.index == 0 || (at.index < lastBlock && (lastBlock - at.index) % spacing == 0)) {
                marks.push(at.copy());
            }
            long place = at.index + 1 - lastBlock;
            int k = (int) (at.index % degree) + 1;
            terms[k] = at.advance(place > 0 && place < block ? vector(kept, place) : vector(turns, at.index));
            if (k == degree) {
                long steps = at.index / degree;
                Watchdog.requireStable(new Ados(road.layout, at.current), pace, outputs[0] + steps * series.step());
                for (; output < outputs.length && position(output) <= steps; output++) {
                    double[] g = series.coefficients(position(output) - (steps - 1));
                    double[] sum = road.roots.zero();
                    for (int j = 0; j <= degree; j++) {
                        add(g[j], terms[j], sum);
                    }
                    reduced.add(sum);
                }
                terms[0] = road.roots.of(at.current);
            }
            report(at.index, 0.25 * at.index / series.terms());
        }
        return new Ados(road.layout, at.current.clone());
    }

    @Override
    public Ados backward(Ados adjoint, List<double[]> slopes, Sensitivity sum, PulseSums pulses) {
        double[] ofSum = adjoint.data();
        double[][] adjoints = new double[3][ofSum.length];
        double[][] sources = new double[degree + 1][];
        long first = series.terms() - block;
        int output = outputs.length - 1;
        for (long step = series.steps() - 1; step >= 0; step--) {
            Arrays.setAll(sources, k -> road.roots.zero());
            for (; position(output) > step; output--) {
                double[] g = series.coefficients(position(output) - step);
                for (int k = 0; k <= degree; k++) {
                    add(g[k], slopes.get(output), sources[k]);
                }
            }
            scale(whole[degree], ofSum, adjoints[degree % 3]);
            for (int k = degree - 1; k >= 0; k--) {
                long index = step * degree + k;
                first = index < first ? recompute(first) : first;
                double[] later = adjoints[(k + 1) % 3];
                road.roots.add(sources[k + 1], later);
                sum.add(series.scale(), later, kept[(int) (index - first)], road.team);
                back.backward(k, adjoints[(k + 2) % 3], later, adjoints[k % 3], whole[k], ofSum);
                report(index, 1 - 0.75 * index / series.terms());
            }
            road.roots.add(sources[0], adjoints[0]);
            System.arraycopy(adjoints[0], 0, ofSum, 0, ofSum.length);
        }
        return adjoint;
    }

    /** Fills the block that ends before a term, and returns its first. */
    private long recompute(long end) {
        double fraction = 1 - 0.75 * end / series.terms();
        while (end - marks.getFirst().index > block) {
            Mark middle = marks.getFirst().copy();
            long target = end - (end - middle.index + block - 1) / block / 2 * block;
            while (middle.index < target) {
                middle.advance(vector(turns, middle.index));
                report(middle.index, fraction);
            }
            marks.push(middle.copy());
        }
        Mark at = marks.pop();
        long first = at.index;
        kept[0] = at.current;
        while (at.index + 1 < end) {
            at.advance(vector(kept, at.index + 1 - first));
            report(at.index, fraction);
        }
        return first;
    }

    private void report(long index, double fraction) {
        if (index % TERMS_BETWEEN_REPORTS == 0) {
            progress.accept(fraction);
        }
    }

    private static void scale(double factor, double[] x, double[] into) {
        for (int i = 0; i < x.length; i++) {
            into[i] = factor * x[i];
        }
    }

    private static void add(double factor, double[] x, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] += factor * x[i];
        }
    }
}
