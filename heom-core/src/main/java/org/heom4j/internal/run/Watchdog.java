package org.heom4j.internal.run;

import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.stepper.Stepper;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** Tells a run that has diverged, and what to change. */
public final class Watchdog {
    /** RK4 amplifies a decaying term when rate × step exceeds this. */
    private static final double RK4_STABILITY = 2.785;

    /** Relative to the initial state: the size at which an unstable ADO, or any ADO, counts as diverged. */
    private static final double UNSTABLE_CEILING = 1e-3;

    private static final double ADO_CEILING = 1e8;

    private static final String REMEDY = "raise the depth or the order of the baths' decompositions";

    private final Recipe recipe;
    private final double scale;
    private final double ceiling;
    private final int runs;
    private final double frequency;

    /** Takes the runs in a batch, whose reduced states are the first cells, and the system's largest frequency. */
    Watchdog(Recipe recipe, Pace pace, int runs, double frequency) {
        this.recipe = recipe;
        this.runs = runs;
        this.frequency = frequency;
        scale = pace.scale();
        ceiling = pace.ceiling();
    }

    /** Returns whether the last attempt, a step of this length on cells with these rates, stayed within bounds. */
    boolean allows(Stepper stepper, double[] rates, double step) {
        double[] sizes = stepper.sizes();
        boolean stable = stepper.largest() <= ADO_CEILING * scale;
        for (int root = 0; root < runs; root++) {
            stable &= sizes[root] <= ceiling;
        }
        double fastestStable = recipe.scheme() == Scheme.RK4 ? RK4_STABILITY / step : Double.POSITIVE_INFINITY;
        for (int cell = 0; stepper.fastestRate() > fastestStable && cell < sizes.length; cell++) {
            stable &= rates[cell] <= fastestStable || sizes[cell] <= UNSTABLE_CEILING * scale;
        }
        return stable;
    }

    Halt diverged(Stepper stepper, double time) {
        if (recipe.scheme() != Scheme.RK4) {
            return unstable(time);
        }
        double safe = Math.min(recipe.accuracy() / 2, 2 / (stepper.fastestRate() + frequency));
        return Halt.diverged(
                time,
                Checks.format(
                        "use the adaptive integrator, or an RK4 step below %.3g; if that fails too, %s", safe, REMEDY));
    }

    /** Throws a {@link Halt} if a state that no stepper has sized is out of bounds. */
    public static void requireStable(Ados state, Pace pace, double time) {
        boolean stable = state.largest() <= ADO_CEILING * pace.scale();
        for (int run = 0; run < state.layout().runs(); run++) {
            stable &= Matrices.largest(state.get(0, run)) <= pace.ceiling();
        }
        if (!stable) {
            throw unstable(time);
        }
    }

    private static Halt unstable(double time) {
        return Halt.diverged(time, "the truncated hierarchy is unstable; " + REMEDY);
    }
}
