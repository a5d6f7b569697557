package org.heom4j.bath.internal.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The poles that best stand for the Fermi function, and the error of any others.
 *
 * <p>Both are judged by the self-energy of a Lorentzian band of half-width R on μ. The part that depends on f has the
 * Laplace transform −(i/2) Γ R²/(s + R) · F(s), where F(s) = Σ r/((R + ν)(s + ν)). Over all Matsubara poles that is
 * [ψ(1/2 + βR/2π) − ψ(1/2 + βs/2π)] / (2π(R − s)). The error is the root mean square, in units of Γ/2, along s = ε − iω
 * with the same weight on each octave of ω from the temperature to Ω, and less beyond. It is about the error of f.
 */
public final class FermiFits {
    private static final double STEP = 1.2;

    /** The samples reach this factor below the temperature and above the frequencies of system and band. */
    private static final double BEYOND = 30;

    /**
     * What the poles are for.
     *
     * @param beta β, which may be infinite
     * @param resolution ε, which is positive if β is infinite
     * @param bandwidth Ω, the largest distance from μ at which the system exchanges particles
     * @param reach R, the half-width of the widest band
     */
    public record Target(double beta, double resolution, double bandwidth, double reach) {}

    private final double reach;
    private final Complex[] points;
    private final double[] weights;
    private final Complex[] exact;
    private final Separable fits;

    public FermiFits(Target target) {
        reach = target.reach;
        double low = Math.PI / target.beta + target.resolution;
        double high = BEYOND * Math.max(low, Math.max(target.bandwidth, reach));
        double[] frequencies = DoubleStream.iterate(
                        Math.min(low, target.bandwidth) / BEYOND, omega -> omega < high, omega -> omega * STEP)
                .toArray();
        double[] measure = Arrays.stream(frequencies)
                .map(omega -> omega / (omega + low) / (1 + Math.pow(omega / target.bandwidth, 2)))
                .toArray();
        double total = Arrays.stream(measure).sum();
        points = Arrays.stream(frequencies)
                .mapToObj(omega -> new Complex(target.resolution, -omega))
                .toArray(Complex[]::new);
        weights = new double[points.length];
        Arrays.setAll(
                weights,
                i -> Math.sqrt(measure[i] / total)
                        * 2
                        * reach
                        * reach
                        / points[i].add(reach).norm());
        exact = Arrays.stream(points)
                .map(s -> thermal(new Complex(reach), target.beta)
                        .subtract(thermal(s, target.beta))
                        .divide(s.negate().add(reach).multiply(2 * Math.PI)))
                .toArray(Complex[]::new);
        fits = new Separable(points, weights, List.<Complex[]>of(exact), new Axis(low / BEYOND, BEYOND * high));
    }

    /** Returns ψ(1/2 + βs/2π) − ln(β/2π), which is ln s at T = 0. */
    private static Complex thermal(Complex s, double beta) {
        double spacing = 2 * Math.PI / beta;
        Complex z = s.add(spacing / 2);
        Complex sum = Complex.ZERO;
        for (; z.norm() < 20 * spacing; z = z.add(spacing)) {
            sum = sum.subtract(z.reciprocal().multiply(spacing));
        }
        Complex x = z.reciprocal().multiply(spacing);
        Complex y = x.multiply(x);
        Complex series = y.divide(240).subtract(1 / 252.0).multiply(y).add(1 / 120.0);
        return sum.add(z.log())
                .subtract(x.divide(2))
                .add(series.multiply(y).subtract(1 / 12.0).multiply(y));
    }

    /** Returns the best poles, of which there are at most this many, slowest first. */
    public FermiPoles fit(int count) {
        Separable.Fit fit = fits.fit(count);
        List<Integer> order = IntStream.range(0, fit.rates().size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> fit.rates().get(k).getReal()))
                .toList();
        double[] rates =
                order.stream().mapToDouble(k -> fit.rates().get(k).getReal()).toArray();
        double[] residues = new double[rates.length];
        Arrays.setAll(residues, k -> fit.weights().get(0).get(order.get(k)).getReal() * (reach + rates[k]));
        return new FermiPoles(rates, residues);
    }

    public double error(FermiPoles poles) {
        double squares = 0;
        for (int i = 0; i < points.length; i++) {
            Complex miss = exact[i];
            for (int k = 0; k < poles.count(); k++) {
                double rate = poles.rates[k];
                miss = miss.subtract(points[i].add(rate).reciprocal().multiply(poles.residues[k] / (reach + rate)));
            }
            squares += Math.pow(weights[i] * miss.norm(), 2);
        }
        return Math.sqrt(squares);
    }

    /** Real rates, which keep f(μ + x) + f(μ − x) = 1. */
    private record Axis(double slowest, double fastest) implements Separable.Region {
        @Override
        public boolean real() {
            return true;
        }

        @Override
        public List<Complex> trials(Complex worst) {
            return DoubleStream.iterate(slowest, rate -> rate < fastest, rate -> 1.7 * rate)
                    .mapToObj(Complex::new)
                    .toList();
        }

        /** The best rates are spread almost evenly in ln ν, so one more moves them all. */
        @Override
        public List<List<Complex>> restarts(List<Complex> rates) {
            double[] old = rates.stream().mapToDouble(Complex::getReal).sorted().toArray();
            if (old.length < 2) {
                return List.of();
            }
            List<Complex> spread = new ArrayList<>(List.of(new Complex(old[0])));
            for (int k = 1; k < old.length; k++) {
                spread.add(new Complex(old[k] * Math.pow(old[k - 1] / old[k], (double) k / old.length)));
            }
            spread.add(bounded(new Complex(1.5 * old[old.length - 1])));
            return List.of(spread);
        }

        @Override
        public Complex bounded(Complex rate) {
            return new Complex(Math.max(slowest, Math.min(fastest, rate.getReal())));
        }
    }
}
