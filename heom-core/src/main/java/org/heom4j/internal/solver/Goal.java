package org.heom4j.internal.solver;

/**
 * When a solve ends.
 *
 * @param tolerance the relative error sought
 * @param acceptable the relative error that will do when rounding allows no better
 * @param iterations the most products with the generator
 */
public record Goal(double tolerance, double acceptable, int iterations) {
    Goal noTighterThan(double error) {
        return new Goal(Math.max(tolerance, error), Math.max(acceptable, error), iterations);
    }
}
