package org.heom4j.internal.adjoint;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.run.Schedule;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss's rules for the product of a state and an adjoint state. No rule crosses an output, where the adjoint jumps, or a
 * pulse's breakpoint. Each has points for the fastest oscillation, and for the thin layers that the fastest decay leaves
 * at its ends.
 *
 * @param times ascending
 */
@SuppressWarnings("ArrayRecordComponent")
record Nodes(double[] times, double[] weights) {
    /** The rule for a step tolerance of 10⁻¹¹ or less, which is right to rounding. A looser one takes fewer points. */
    private static final int LEAST = 4;

    /** The error of n = 2 and 3 points for a sample's ramp times exp(zt), over |z·length| to the power 2n − 1. */
    private static final double[] SHORT_ERRORS = {4 / 4320.0, 6 / 2_016_000.0};

    private static final double MOST_DIGITS = 11;
    private static final int MOST = 48;
    private static final double PER_RADIAN = 0.3;
    private static final double PER_ROOT_OF_DECAY = 1.5;
    private static final int PULSE_SAMPLES = 16;

    static Nodes of(Equation equation, int depth, double[] outputs, double tolerance) {

        double coupling = 0;
        double own = 0;
        double decay = 0;
        for (Mode mode : equation.modes()) {
            coupling = Math.max(coupling, equation.norm(mode.up()) * equation.norm(mode.down()));
            own = Math.max(own, Math.abs(mode.frequency()));
            decay = Math.max(decay, depth * mode.rate());
        }
        for (Equation.Transfer transfer : equation.transfers()) {
            own = Math.max(own, Math.abs(transfer.rate()));
        }
        double constant = 2 * (equation.hamiltonian().widestSpread() + Math.sqrt(depth * coupling)) + depth * own;
        decay += size(equation.dissipator());
        Schedule schedule = new Schedule(equation);
        GaussIntegratorFactory rules = new GaussIntegratorFactory();
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        double from = outputs[0];
        for (double output : Arrays.stream(outputs).distinct().toArray()) {
            while (from < output) {
                double to = schedule.nextStop(from, output);
                double frequency = constant + pulsed(equation, depth, from, to) + 4 / schedule.longestStep(from);
                int parts = 1;
                while (points(frequency, decay, (to - from) / parts, tolerance) > MOST) {
                    parts += 1 + parts / 8;
                }
                double half = (to - from) / parts / 2;
                GaussIntegrator rule = rules.legendre((int) points(frequency, decay, 2 * half, tolerance));
                for (int part = 0; part < parts; part++) {
                    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
                        times.add(Math.min(to, from + half * (2 * part + 1 + rule.getPoint(i))));
                        weights.add(half * rule.getWeight(i));
                    }
                }
                from = to;
            }
        }
        return new Nodes(times.build().toArray(), weights.build().toArray());
    }

    private static double points(double frequency, double decay, double length, double tolerance) {
        for (int points = 2; points < 2 + SHORT_ERRORS.length; points++) {
            if (SHORT_ERRORS[points - 2] * Math.pow((frequency + decay) * length, 2 * points - 1) < tolerance) {
                return points;
            }
        }
        double care = Math.max(0.5, Math.min(1, -Math.log10(tolerance) / MOST_DIGITS));
        double needed = Math.hypot(PER_RADIAN * frequency * length, PER_ROOT_OF_DECAY * Math.sqrt(decay * length));
        return Math.rint(LEAST * care) + Math.ceil(Math.sqrt(care) * needed);
    }

    /** Returns the frequency that the pulses add between two times. */
    private static double pulsed(Equation equation, int depth, double from, double to) {
        double sum = 0;
        for (Equation.Modulation modulation : equation.modulations()) {
            double peak = 0;
            for (int i = 0; i < PULSE_SAMPLES; i++) {
                double time = from + (to - from) * (i + 0.5) / PULSE_SAMPLES;
                peak = Math.max(peak, Math.abs(modulation.pulse().value(time, equation.units())));
            }
            double shift = modulation.shifts().stream()
                    .mapToDouble(s -> Math.abs(s.slope()))
                    .max()
                    .orElse(0);
            sum += 2 * peak * (size(modulation.term()) + depth * shift);
        }
        return sum;
    }

    private static double size(Superoperator map) {
        return map.products().stream()
                .mapToDouble(p -> p.left().norm() * p.right().norm())
                .sum();
    }
}
