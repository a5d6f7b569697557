package org.heom4j.dynamics;

import java.util.StringJoiner;
import org.heom4j.operator.internal.Checks;

/**
 * The rates of dP<sub>i</sub>/dt = Σ<sub>j</sub> k<sub>j→i</sub> P<sub>j</sub> among some states, in the order given to
 * {@link TransferTensors#rates}. They are per unit of time, so in fs⁻¹ if energies are in cm⁻¹. Immutable.
 */
public final class TransferRates {
    private final double[][] generator;
    private final double errorEstimate;

    TransferRates(double[][] generator, double errorEstimate) {
        this.generator = generator;
        this.errorEstimate = errorEstimate;
    }

    /**
     * Gives one rate. Where coherence links three or more states, some rates may be negative.
     *
     * @param from the place of the state that loses population
     * @param to the place of the one that gains it; if it is the same, the result is minus the total rate out of it
     * @return k<sub>from→to</sub>
     */
    public double rate(int from, int to) {
        int last = generator.length - 1;
        return generator[Checks.inRange("to", to, 0, last)][Checks.inRange("from", from, 0, last)];
    }

    /** {@return the estimated error of any rate from cutting the memory} */
    public double errorEstimate() {
        return errorEstimate;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "rates ", Checks.format(" ± %.1e", errorEstimate));
        for (int from = 0; from < generator.length; from++) {
            for (int to = 0; to < generator.length; to++) {
                if (from != to) {
                    text.add(Checks.format("%d→%d: %.4g", from, to, generator[to][from]));
                }
            }
        }
        return text.toString();
    }
}
