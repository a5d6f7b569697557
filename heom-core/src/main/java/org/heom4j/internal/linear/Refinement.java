package org.heom4j.internal.linear;

import java.util.Arrays;
import org.heom4j.internal.linear.Outcome.Status;
import org.heom4j.internal.parallel.Team;

/**
 * Solves A x = b by runs of {@link Idr}. Each starts from the true residual, since the recurrences drift from it, and
 * is kept only if it lowers that residual. A hard problem gets more shadow vectors if it is small.
 */
public final class Refinement {
    private static final int SHADOWS = 8;
    private static final int MOST_SHADOWS = 64;

    /** The doubles that further shadow vectors may take. */
    private static final int SPARE = 1 << 22;

    /** The iterations after which a problem counts as hard. */
    private static final int PATIENCE = 300;

    /** The vectors held when there are no further shadows, x and b included. */
    public static final int VECTORS = 3 * SHADOWS + 5;

    private final LinearMap matrix;
    private final double[] b;
    private final Goal goal;
    private final Monitor monitor;
    private final Arithmetic vectors;
    private final double[] r;
    private int iterations;
    private boolean cancelled;
    private boolean reached;

    public Refinement(LinearMap matrix, double[] b, Goal goal, Monitor monitor, Team team) {
        this.matrix = matrix;
        this.b = b;
        this.goal = goal;
        this.monitor = monitor;
        vectors = new Arithmetic(b.length, team);
        r = new double[b.length];
    }

    /** Improves x in place. */
    public Outcome solve(double[] x) {
        int affordable = Math.min(MOST_SHADOWS, SPARE / 3 / b.length);
        int switchAt = affordable >= 2 * SHADOWS ? PATIENCE : Integer.MAX_VALUE;
        double source = vectors.norm(b);
        double residual = residual(x);
        if (!(residual <= source)) {
            // A guess that is worse than none.
            Arrays.fill(x, 0);
            residual = residual(x);
        }
        double[] trial = new double[x.length];
        Idr idr = null;
        boolean stalled = false;
        while (true) {
            double solution = vectors.norm(x);
            double size = solution > 0 ? Math.min(source, solution) : source;
            double error = residual == 0 ? 0 : residual / size;
            // A cancelled pass may end within the tolerance, but not on the bits of an unbroken solve.
            if (!cancelled
                    && error <= (stalled ? goal.acceptable() : iterations == 0 ? goal.guessed() : goal.tolerance())) {
                return new Outcome(Status.CONVERGED, error, iterations);
            }
            if (cancelled || stalled || iterations >= goal.iterations()) {
                Status status = cancelled ? Status.CANCELLED : stalled ? Status.STALLED : Status.EXHAUSTED;
                return new Outcome(status, error, iterations);
            }
            if (idr == null) {
                idr = new Idr(matrix, vectors, b.length, SHADOWS);
            } else if (iterations >= switchAt) {
                idr = new Idr(matrix, vectors, b.length, affordable);
                switchAt = Integer.MAX_VALUE;
            }
            int limit = Math.min(switchAt, goal.iterations());
            double wanted = Math.min(goal.tolerance() / 2, error / 10);
            System.arraycopy(x, 0, trial, 0, x.length);
            idr.run(trial, r, norm -> more(norm / size, wanted, limit));
            double after = residual(trial);
            // Only rounding can hold the true residual up while that of the recurrences falls tenfold.
            stalled = reached && error < 1e-2 && !(after < residual / 2);
            if (after < residual) {
                System.arraycopy(trial, 0, x, 0, x.length);
                residual = after;
            } else {
                residual(x);
            }
        }
    }

    private boolean more(double error, double wanted, int limit) {
        iterations++;
        reached = error <= wanted;
        cancelled = !monitor.proceed(error < 1 ? Math.min(1, Math.log(error) / Math.log(wanted)) : 0);
        return !reached && !cancelled && iterations < limit && Double.isFinite(error);
    }

    private double residual(double[] x) {
        matrix.apply(x, r);
        vectors.combine(r, -1, 1, new double[] {1}, new double[][] {b}, 0, 1);
        return vectors.norm(r);
    }
}
