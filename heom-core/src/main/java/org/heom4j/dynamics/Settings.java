package org.heom4j.dynamics;

import java.util.function.Consumer;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Footprint;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.stepper.Scheme;
import org.jspecify.annotations.Nullable;

/** A propagator's settings and their defaults. Only {@link #with} writes to one, before anyone else sees it. */
final class Settings {
    private static final double DEFAULT_TRUNCATION_ERROR = 1e-5;

    private static final double DEFAULT_TOLERANCE = 5e-7;

    /** A series stays far below its tolerance, but the Runge–Kutta steps of a driven run use theirs up. */
    private static final double DEFAULT_DRIVEN_TOLERANCE = 1e-7;

    int depth = Cutoff.NONE;
    int leadDepth = Cutoff.NONE;
    double threshold;
    boolean bySize;
    boolean closure;

    boolean vectorKernels = true;
    long memoryBudget = Footprint.defaultBudget();
    Workers workers = Workers.all();
    ProgressListener listener = ProgressListener.NONE;

    @Nullable
    Integrator integrator;

    @Nullable
    Checkpointer checkpointer;

    @Nullable
    TensorTrain train;

    Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.depth = depth;
        copy.leadDepth = leadDepth;
        copy.threshold = threshold;
        copy.bySize = bySize;
        copy.closure = closure;

        copy.integrator = integrator;
        copy.vectorKernels = vectorKernels;
        copy.memoryBudget = memoryBudget;
        copy.workers = workers;
        copy.listener = listener;
        copy.checkpointer = checkpointer;
        copy.train = train;
        change.accept(copy);
        return copy;
    }

    /** Returns the integrator that was set, or else the default for this equation. */
    Integrator integratorFor(Equation equation) {
        if (integrator != null) {
            return integrator;
        }
        return Integrator.adaptive(equation.modulations().isEmpty() ? DEFAULT_TOLERANCE : DEFAULT_DRIVEN_TOLERANCE);
    }

    Recipe recipe(Model model, Integrator chosen) {
        ModeKinds kinds = model.kinds();
        Cutoff cutoff = new Cutoff(depth, leadDepth);
        boolean open = !cutoff.bounds(kinds) || Math.min(depth, leadDepth) == Cutoff.NONE;
        return new Recipe(
                cutoff,
                threshold == 0 && open ? DEFAULT_TRUNCATION_ERROR : threshold,
                !bySize
                        ? threshold == 0 ? Recipe.Rule.WARY_EFFECT : Recipe.Rule.EFFECT
                        : chosen.scheme() == Scheme.RK4 ? Recipe.Rule.SIZE_PER_STEP : Recipe.Rule.SIZE,
                chosen.scheme(),
                chosen.accuracy(),
                vectorKernels ? Kernels.best() : Kernels.plain(),
                memoryBudget);
    }
}
