package org.heom4j.internal.linear;

/**
 * When a solve ends.
 *
 * @param tolerance the relative error sought
 * @param acceptable the relative error that will do when rounding allows no better
 * @param iterations the most products with the generator
 * @param guessed the relative error at which a guess is taken as it is
 */
public record Goal(double tolerance, double acceptable, int iterations, double guessed) {
    public Goal(double tolerance, double acceptable, int iterations) {
        this(tolerance, acceptable, iterations, tolerance);
    }

    public Goal noTighterThan(double error) {
        return new Goal(Math.max(tolerance, error), Math.max(acceptable, error), iterations, Math.max(guessed, error));
    }
}
