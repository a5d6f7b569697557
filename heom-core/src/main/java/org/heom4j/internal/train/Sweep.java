package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.heom4j.internal.dense.Dense;

/**
 * The one-site projector splitting (TDVP) with ranks and cut-offs that adapt. A sweep evolves each core forwards under
 * its {@link Projection}, splits it into an orthonormal basis and a matrix, evolves that backwards, and hands it to the
 * next core. A sweep there and one back make a step of second order, which is exact for whatever does not couple.
 *
 * <p>Each new basis holds, in this order: the direction that gives the trace of ρ, which is thus conserved; the
 * significant directions of the core; a few spare ones, which turn towards what will be needed next; and fresh ones, with
 * no weight yet, drawn from what the wires make of the core.
 */
final class Sweep {
    private static final int SPARE = 2;
    private static final int FRESH = 1;

    /** A backward step magnifies what has decayed, by up to e to this power before errors grow from sweep to sweep. */
    private static final double STIFFEST = 6;

    /** A direction this far below the threshold is not even kept as a spare one. */
    private static final double FLOOR = 1e-4;

    /** A checked step holds so many rows at once, and a local problem so many arrays of the size of its core. */
    private static final int ROWS_HELD = 4;

    private static final long CORES_HELD = 2L * Krylov.DIMENSION;

    /**
     * A train whose norm sits in the core at one end, with the rows of that core towards the end. The columns of every
     * other core are an orthonormal basis for the bond that it has towards that end.
     *
     * @param bonds the environment on the far side of each bond; bond k is on the left of site k
     * @param drives the values of the pulses in the environments
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(Tensor[] cores, Environment[] bonds, double[] drives) {
        /** Returns how many numbers it holds. */
        long doubles() {
            return Arrays.stream(cores).mapToLong(core -> core.data.length).sum()
                    + Arrays.stream(bonds).mapToLong(Environment::doubles).sum();
        }
    }

    private final Chain chain;
    private final Algebra algebra;
    private final Scratch scratch = new Scratch();
    private final Krylov krylov;
    private final int mostRank;
    private final Cutoffs cutoffs;
    private final int length;
    private final Host host;
    private long held;
    private double damping;
    private double threshold;
    private double tolerance;

    Sweep(Chain chain, Algebra algebra, Krylov krylov, Accuracy accuracy, Host host) {
        this.host = host;
        this.chain = chain;
        this.algebra = algebra;
        mostRank = accuracy.mostRank();
        this.krylov = krylov;
        cutoffs = new Cutoffs(chain, algebra, accuracy.cutoff());
        length = chain.layout().length();
    }

    /** Returns cores whose norm is at the left end with their environments, under these values of the pulses. */
    Row prepare(Tensor[] cores, double[] drives) {
        Environment[] bonds = new Environment[length + 1];
        bonds[0] = Environment.END;
        bonds[length] = Environment.END;
        chain.drive(drives);
        renew(cores, bonds, length - 1, true);
        return new Row(cores, bonds, drives);
    }

    /** Sets the weight above which a direction is significant, and the error of an exponential, for the next sweeps. */
    void aim(double weight, double error) {
        threshold = weight;
        tolerance = error;
    }

    /** Returns the longest sweep that is stable, to judge by the backward steps since the last call. */
    double takeLongest() {
        double longest = STIFFEST / damping;
        damping = 0;
        return longest;
    }

    /** Computes the environments that a sweep meets, from a site back to where the sweep starts. */
    private void renew(Tensor[] cores, Environment[] bonds, int from, boolean rightwards) {
        for (int k = from; rightwards ? k > 0 : k < length - 1; k += rightwards ? -1 : 1) {
            Site site = chain.site(k, cores[k].levels);
            bonds[rightwards ? k : k + 1] =
                    new Projection(algebra, bonds[rightwards ? k + 1 : k], site, !rightwards).pass(site, cores[k]);
        }
    }

    /**
     * Carries the norm to the other end, and evolves the train for a time τ on the way.
     *
     * @param drives the value of each pulse
     * @param seed draws the fresh directions
     */
    Row run(Row row, boolean rightwards, double tau, double[] drives, long seed) {
        Tensor[] cores = row.cores.clone();
        Environment[] bonds = row.bonds.clone();
        chain.drive(drives);
        if (!Arrays.equals(drives, row.drives)) {
            renew(cores, bonds, chain.layout().system(), rightwards);
        }
        held = row.doubles();
        SplittableRandom random = new SplittableRandom(seed);
        int forwards = rightwards ? 1 : -1;
        int k = rightwards ? 0 : length - 1;
        Tensor centre = cores[k];
        int traces = 1;

        // Where a basis is complete, a backward step would undo the forward step next to it, so both are left out.
        boolean evolved = tau == 0;
        while (true) {
            boolean last = k == (rightwards ? length - 1 : 0);
            Environment behind = bonds[rightwards ? k : k + 1];
            Environment ahead = bonds[rightwards ? k + 1 : k];
            boolean complete = !evolved && !last && centre.columns >= centre.levels * centre.rows;
            if (evolved) {
                centre = centre.withLevels(levels(k, centre, behind, ahead, rightwards));
            } else if (!complete) {
                centre = evolve(k, centre, behind, ahead, rightwards, tau);
            }
            if (last) {
                cores[k] = centre.transposed();
                return new Row(cores, bonds, drives);
            }
            Site site = chain.site(k, centre.levels);
            Projection projection = new Projection(algebra, behind, site, rightwards);
            Tensor next = cores[k + forwards];
            Tensor first = traces(k, centre, traces);
            traces = first.columns;
            cores[k] = complete ? completed(first) : basis(first, centre, next, site, projection, rightwards, random);
            Environment passed = projection.pass(site, cores[k]);
            bonds[rightwards ? k + 1 : k] = passed;
            Tensor matrix = algebra.overlap(cores[k], centre);
            evolved = tau == 0 || (!complete && next.columns == next.levels * next.rows);
            if (!evolved && !complete) {
                damping = Math.max(damping, passed.damping() + ahead.damping());
                if (damping * tau > 2 * STIFFEST) {
                    throw new Breakdown(Breakdown.Kind.DIVERGED, "a backward step would magnify fast modes too much");
                }
                Krylov.Map generator = new Projection(algebra, passed, null, rightwards).with(ahead, matrix, scratch);
                matrix = krylov.evolve(generator, matrix, -tau, tolerance);
            }
            centre = algebra.times(next, matrix.transposed()).transposed();
            k += forwards;
        }
    }

    /** Evolves a core, again and again with more levels if it fills the top tier. */
    private Tensor evolve(int k, Tensor start, Environment behind, Environment ahead, boolean rightwards, double tau) {
        for (Tensor core = start; ; ) {
            host.reserve(
                    Double.BYTES * (ROWS_HELD * held + CORES_HELD * core.data.length),
                    Math.max(core.rows, core.columns));
            Projection projection = new Projection(algebra, behind, chain.site(k, core.levels), rightwards);
            Tensor end = krylov.evolve(projection.with(ahead, core, scratch), core, tau, tolerance);
            int levels = levels(k, end, behind, ahead, rightwards);
            if (levels == end.levels) {
                return end;
            }
            core = core.withLevels(levels);
        }
    }

    private int levels(int k, Tensor core, Environment behind, Environment ahead, boolean rightwards) {
        boolean outwards = k > chain.layout().system() == rightwards;
        return cutoffs.levels(k, core, outwards ? behind : ahead, outwards);
    }

    /** Returns the directions that give the trace, which the first columns of the last basis did so far. */
    private Tensor traces(int k, Tensor centre, int before) {
        List<double[]> own = chain.traces(k);
        Tensor first = new Tensor(centre.levels, centre.rows, before * own.size());
        for (int column = 0; column < first.columns; column++) {
            double[] vector = own.get(column / before);
            for (int level = 0; level < vector.length; level++) {
                first.set(level, column % before, column, vector[level]);
            }
        }
        return first;
    }

    private Tensor completed(Tensor first) {
        Tensor all = new Tensor(first.levels, first.rows, first.levels * first.rows);
        for (int column = 0; column < all.columns; column++) {
            all.set(column / all.rows, column % all.rows, column, 1);
        }
        Span span = new Span(algebra, first);
        span.add(all, 1, 0.1 / all.columns, significant -> all.columns);
        return span.basis();
    }

    private Tensor basis(
            Tensor first,
            Tensor centre,
            Tensor next,
            Site site,
            Projection projection,
            boolean rightwards,
            SplittableRandom random) {
        int most = Math.min(mostRank, next.levels * next.rows + first.columns);
        Span span = new Span(algebra, first);
        span.add(centre, threshold, FLOOR * threshold, significant -> Math.min(most, rank(significant) - FRESH));
        boolean full = span.significant() >= centre.columns - FRESH;
        int wanted = Math.min(most, rank(span.significant() + (full ? span.significant() / 8 : 0)));
        int missing = Math.min(wanted, centre.levels * centre.rows) - span.size();
        if (missing > 0) {
            Tensor fresh = new Tensor(centre.levels, centre.rows, Dense.padded(missing));
            for (Site.Wire wire : site.wires()) {
                if (wire.ahead(rightwards)) {
                    projection.addCarried(
                            fresh, wire, algebra.times(centre, mixture(centre.columns, fresh.columns, random)));
                }
            }
            span.add(fresh, Double.POSITIVE_INFINITY, 1e-12 * algebra.norm(fresh, 0), significant -> wanted);
        }
        return span.basis();
    }

    private static int rank(int significant) {
        return Dense.padded(significant + FRESH + SPARE + significant / 32);
    }

    private static Tensor mixture(int rows, int columns, SplittableRandom random) {
        Tensor mixture = new Tensor(1, rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                mixture.set(0, row, column, random.nextDouble(-1, 1));
            }
        }
        return mixture;
    }
}
