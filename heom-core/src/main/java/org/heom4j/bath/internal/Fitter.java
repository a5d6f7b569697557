package org.heom4j.bath.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The best fits found with 0, 1, 2, … modes, by variable projection. Each grows from the two before it: by a real rate,
 * by a conjugate pair, or by turning a real rate into a pair. Levenberg-Marquardt steps then move all the poles.
 *
 * <p>Nothing is random, and a fit does not depend on which were asked for before it.
 */
public final class Fitter {
    /** The most modes that can be asked for, and the most that are tried to reach an error. */
    public static final int MOST_MODES = 100;

    public static final int MOST_MODES_TRIED = 40;

    /** The ridge μ over the relative error so far. Modes 10 times the size of Ĉ then cost as much as that error. */
    private static final double RIDGE = 0.1;

    /** A bath this faint within the band, as a hot super-Ohmic one is, needs modes that cancel there: its ridge is less. */
    private static final double FAINT = 0.03;

    /** A pair costs the hierarchy more than two real rates, so it must fit better by this factor. */
    private static final double PAIR_COST = 1.1;

    /** Below this relative error the quadrature of the exact transform is no better. */
    private static final double EXACT = 1e-10;

    private static final int MOST_ITERATIONS = 40;
    private static final double STALLED = 0.998;

    /** Bounds on rates: as a fraction of the resolution, and as a multiple of the highest frequency. */
    private static final double SLOWEST = 0.02;

    private static final double FASTEST = 500;

    /** Modes with rates up to this multiple of the bandwidth are mixed. */
    private static final double MIXED = 6;

    /**
     * A fit and its relative error. It has fewer modes than were allowed if more did not help.
     *
     * @param unmixed the same C(t), with each pole in a block of its own
     */
    public record Fit(Realization modes, Realization unmixed, double error) {}

    private final Samples samples;
    private final List<List<Pole>> poles = new ArrayList<>();
    private final List<Fit> fits = new ArrayList<>();

    /** That of the fit which is being grown, before it gains a mode. */
    private double lastMisfit;

    public Fitter(Samples samples) {
        this.samples = samples;
        Projection none = new Projection(samples, 0, 0, List.of());
        keep(none.poles, plain(none));
    }

    public Samples samples() {
        return samples;
    }

    /** Returns the best fit with at most this many modes. */
    public synchronized Fit fit(int modes) {
        while (fits.size() <= modes) {
            int count = fits.size();
            if (fits.get(count - 1).error() < EXACT) {
                return fits.get(count - 1);
            }
            grow(count);
        }
        return fits.get(modes);
    }

    private Fit plain(Projection projection) {
        Realization modes = projection.realization();
        return new Fit(modes, modes, samples.error(modes));
    }

    private void keep(List<Pole> found, Fit plain) {
        Fit fit = mixed(plain).orElse(plain);
        poles.add(found);
        fits.add(fits.isEmpty() || fit.error() < fits.get(fits.size() - 1).error() ? fit : fits.get(fits.size() - 1));
    }

    /** Returns the fit with its slow modes mixed, unless rounding spoils that. */
    private Optional<Fit> mixed(Fit plain) {
        return Optional.of(Balancing.mix(plain.modes(), MIXED * samples.bandwidth))
                .filter(modes -> IntStream.range(0, modes.modes()).allMatch(k -> modes.rates[k][k] > 0))
                .map(modes -> new Fit(modes, plain.modes(), samples.error(modes)))
                .filter(fit -> fit.error() <= 1.01 * plain.error());
    }

    private void grow(int count) {
        double leniency = Math.min(1, samples.visibility() / FAINT);
        double ridge = RIDGE * leniency * fits.get(count - 1).error();
        Projection last = new Projection(samples, ridge, count, poles.get(count - 1));
        lastMisfit = last.misfit();
        List<Projection> starts = new ArrayList<>();
        starts.add(best(decays().stream().map(last::with).toList()));
        if (count > 1) {
            Projection before = last.at(poles.get(count - 2));
            starts.add(best(oscillations(before).stream().map(before::with).toList()));
        }
        List<Projection> turned = new ArrayList<>();
        for (Pole pole : last.poles) {
            if (pole.size() == 1) {
                List<Pole> others = new ArrayList<>(last.poles);
                others.set(others.indexOf(pole), new Pole(pole.rate(), pole.rate() / 2));
                turned.add(last.at(others));
            }
        }
        if (!turned.isEmpty()) {
            starts.add(best(turned));
        }
        Projection best = best(starts.stream().map(this::polish).toList());
        best = best(List.of(best, polish(best.at(split(best.poles)))));
        // A fit that is far better than the last is held back by the ridge, which then follows it down.
        while (true) {
            Fit fit = plain(best);
            double error = fit.error();
            if (!(error > EXACT && error * leniency < ridge / 3)) {
                keep(best.poles, fit);
                return;
            }
            ridge = error * leniency;
            best = polish(new Projection(samples, ridge, count, best.poles));
        }
    }

    /** Replaces each pair that hardly oscillates by two real rates, which no step could turn it into. */
    private static List<Pole> split(List<Pole> poles) {
        return poles.stream()
                .flatMap(pole -> pole.size() == 2 && pole.frequency() < 0.1 * pole.rate()
                        ? Stream.of(new Pole(pole.rate() / 1.3, 0), new Pole(pole.rate() * 1.3, 0))
                        : Stream.of(pole))
                .toList();
    }

    /** Among many lines each pair gains little, and must not lose to real rates that gain nothing. */
    private double pairCost(List<Projection> candidates) {
        if (!samples.coupled()) {
            return PAIR_COST;
        }
        double least = candidates.stream().mapToDouble(Projection::misfit).min().orElseThrow();
        return Math.min(PAIR_COST, Math.pow(Math.max(1, lastMisfit / least), 0.25));
    }

    private Projection best(List<Projection> candidates) {
        double pairCost = pairCost(candidates);
        return candidates.stream()
                .min(Comparator.comparingDouble(p -> p.misfit() * Math.pow(pairCost, p.modes() - p.poles.size())))
                .orElseThrow();
    }

    private List<Pole> decays() {
        List<Pole> decays = new ArrayList<>();
        for (double rate = samples.resolution / 3; rate < FASTEST / 5 * samples.top; rate *= 1.7) {
            decays.add(new Pole(rate, 0));
        }
        samples.poles.stream().filter(pole -> pole.size() == 1).forEach(decays::add);
        return decays;
    }

    /** Returns broad pairs at all frequencies, and pairs of all widths where the fit is worst. */
    private List<Pole> oscillations(Projection fit) {
        List<Pole> pairs = new ArrayList<>();
        for (double omega = samples.resolution; omega < 10 * samples.top; omega *= 1.4) {
            pairs.add(new Pole(omega, omega));
            pairs.add(new Pole(omega / 4, omega));
        }
        double worst = samples.frequencies[Math.max(1, fit.worstSample())];
        for (double rate = samples.spacing(worst) / 2; rate < worst; rate *= 2) {
            pairs.add(new Pole(rate, worst));
        }
        samples.poles.stream().filter(pole -> pole.size() == 2).forEach(pairs::add);
        return pairs;
    }

    private Projection polish(Projection start) {
        Projection current = start;
        double damping = 1e-2;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[][] jacobian = current.jacobian();
            double[] residual = current.residual();
            int n = jacobian.length;
            double[][] normal = new double[n][n];
            double[] gradient = new double[n];
            for (int i = 0; i < n; i++) {
                gradient[i] = Projection.dot(jacobian[i], residual);
                for (int j = 0; j <= i; j++) {
                    normal[i][j] = Projection.dot(jacobian[i], jacobian[j]);
                    normal[j][i] = normal[i][j];
                }
            }
            double misfit = current.misfit();
            Projection trial = current;
            for (; !(trial.misfit() < misfit); damping *= 5) {
                if (damping > 1e6) {
                    return current;
                }
                trial = current.at(step(current.poles, normal, gradient, damping * misfit * misfit));
            }
            damping /= 25;
            current = trial;
            if (current.misfit() > STALLED * misfit) {
                break;
            }
        }
        return current;
    }

    private List<Pole> step(List<Pole> from, double[][] normal, double[] gradient, double damping) {
        double[][] damped = new double[normal.length][];
        for (int i = 0; i < normal.length; i++) {
            damped[i] = normal[i].clone();
            damped[i][i] += damping + 1e-12 * normal[i][i] + Double.MIN_NORMAL;
        }
        double[] step = Realization.solve(damped, gradient);
        List<Pole> moved = new ArrayList<>();
        int first = 0;
        for (Pole pole : from) {
            moved.add(bounded(pole.moved(limited(step[first]), pole.size() == 1 ? 0 : limited(step[first + 1]))));
            first += pole.size();
        }
        return moved;
    }

    private static double limited(double logStep) {
        return Math.max(-1.5, Math.min(1.5, logStep));
    }

    /** Keeps a rate decaying, and a pair wide enough that it cannot hide between two samples. */
    private Pole bounded(Pole pole) {
        double frequency = Math.min(pole.frequency(), FASTEST * samples.top);
        double least = Math.max(SLOWEST * samples.resolution, samples.spacing(frequency) / 2 - samples.resolution);
        return new Pole(Math.max(least, Math.min(pole.rate(), FASTEST * samples.top)), frequency);
    }
}
