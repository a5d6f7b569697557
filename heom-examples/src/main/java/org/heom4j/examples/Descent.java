package org.heom4j.examples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.analysis.MultivariateVectorFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/** Hipparchus's conjugate gradients, with a rough line search, since every value costs a run. */
final class Descent {
    /** A line search ends when two values in a row differ by less than this share. */
    private static final double LINE_TOLERANCE = 0.01;

    private Descent() {}

    /**
     * Descends until no parameter moves by more than the resolution, or the iterations are spent.
     *
     * @param firstStep the multiple of the gradient that each line search tries first
     */
    static double[] minimize(
            MultivariateFunction function,
            MultivariateVectorFunction gradient,
            double[] start,
            double firstStep,
            double resolution,
            int iterations) {
        if (iterations < 2) {
            throw new IllegalArgumentException("--iterations is " + iterations + "; give two or more");
        }
        // A line search asks for half of its points twice.
        Map<List<Double>, Double> known = new HashMap<>();
        MultivariateFunction remembered =
                point -> known.computeIfAbsent(Arrays.stream(point).boxed().toList(), unused -> function.value(point));
        return new NonLinearConjugateGradientOptimizer(
                        NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                        new SimplePointChecker<>(0, resolution, iterations),
                        LINE_TOLERANCE,
                        Double.MIN_NORMAL,
                        firstStep)
                .optimize(
                        new ObjectiveFunction(remembered),
                        new ObjectiveFunctionGradient(gradient),
                        new InitialGuess(start),
                        GoalType.MINIMIZE,
                        MaxEval.unlimited())
                .getPoint();
    }
}
