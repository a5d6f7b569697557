package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.Objects;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Steps a train through time. A step is two {@link Sweep}s, and every so often it is checked against two steps of half
 * its length, which sets the length of the next ones. The two sweeps see the pulses as the two exponentials of the
 * commutator-free Magnus scheme do, so that the drive alone makes an error of fourth order.
 */
public final class TrainRun {
    /** About so much of an error in the deeper ADOs ever shows in ρ. */
    private static final double SHOWING = 0.03;

    /** The steps double from this fraction of the coupling's time, while the ranks grow from 1. */
    private static final double FIRST_STEP = 1.0 / 16;

    /**
     * A weak coupling acts for long through ADOs of little weight. So where they have less than this part of the weight of
     * ρ, the thresholds fall in proportion.
     */
    private static final double WEAK = 1.0 / 3;

    /** The error of an exponential, as a fraction of the threshold, in a run of few steps. */
    private static final double EXPONENTIAL = 0.01;

    /** The errors of the steps rarely add up in full. Their sum may be so many times the tolerance. */
    private static final double ADDING = 6;

    /** Neither a weak coupling nor a long run tightens a tolerance by more than this. */
    private static final double TIGHTEST = 1e-3;

    private static final double ROUNDING = 1e-14;

    private static final int UNCHECKED = 12;
    private static final int DRIVEN_UNCHECKED = 3;
    private static final double GAUSS = Math.sqrt(3) / 6;

    private final Equation equation;
    private final Host host;
    private final Accuracy accuracy;
    private final Algebra algebra;
    private final Krylov krylov;
    private final Sweep sweep;
    private Train train;
    private Sweep.@Nullable Row row;
    private double time;
    private Stride stride;
    private int mostAdos;

    public TrainRun(
            Equation given, Train start, double time, Accuracy accuracy, Kernels kernels, Team team, Host host) {
        equation = RealForm.of(given);
        this.host = host;
        this.accuracy = accuracy;
        this.time = time;
        train = start.closedUnder(equation);
        Chain chain = new Chain(equation, train.coordinates, train.layout);
        algebra = new Algebra(Dense.like(kernels), team);
        krylov = new Krylov(algebra, host::proceed);
        sweep = new Sweep(chain, algebra, krylov, accuracy, host);
        double rate = Math.max(chain.coupling(), chain.fastest() / 8);
        stride = train.stride != null ? train.stride : new Stride(FIRST_STEP / rate, 0, 0, 0);
        mostAdos = train.adoEquivalents();
    }

    public double time() {
        return time;
    }

    public Train train() {
        return train;
    }

    /** Returns the largest size so far, in ADOs. */
    public int mostAdos() {
        return mostAdos;
    }

    /** Returns how often a projected generator has been applied. */
    public long products() {
        return krylov.products();
    }

    /** Returns the floating-point operations of the dense products so far. */
    public long operations() {
        return algebra.operations();
    }

    /**
     * Takes one step towards a later time, or throws a {@link Breakdown} and stays where it was.
     *
     * @param span the length of the whole run, whose steps share the tolerance for their errors in ρ
     */
    public void step(double target, double span) {
        double stop = host.nextStop(time, target);
        double longest = host.longestStep(time);
        double strength = strength();
        Sweep.Row start = row != null ? row : first();
        Stride tried = stride;
        while (true) {
            double steps = Math.ceil((stop - time) / Math.min(tried.step(), longest) * (1 - 1e-9));
            double end = steps <= 1 ? stop : time + (stop - time) / steps;
            if (!(end > time) || steps > 1e12) {
                throw new Breakdown(
                        Breakdown.Kind.DIVERGED,
                        "no step of the tensor train meets its tolerance; lower its threshold, or try another decomposition");
            }
            double share = Math.max(
                    TIGHTEST,
                    Math.min(1, ADDING * Math.min(tried.step(), Math.max(end - time, tried.trusted())) / span));
            sweep.aim(strength * accuracy.rank(), accuracy.rank() * EXPONENTIAL * Math.min(strength, 10 * share));
            sweep.takeLongest();
            try {
                boolean trusted = tried.unchecked() > 0 && end - time <= tried.trusted();
                tried = trusted ? plain(start, end, tried) : checked(start, end, tried, share, strength);
            } catch (Breakdown failure) {
                if (failure.kind() != Breakdown.Kind.DIVERGED) {
                    throw failure;
                }
                tried = new Stride((end - time) / 2, 0, 0, tried.taken());
            }
            if (time == end) {
                boolean breakpoint = host.nextStop(Math.nextDown(end), Double.POSITIVE_INFINITY) == end;
                int unchecked = breakpoint
                        ? 0
                        : Math.min(tried.unchecked(), Double.isFinite(longest) ? DRIVEN_UNCHECKED : UNCHECKED);
                stride = new Stride(
                        Math.min(tried.step(), 2 * sweep.takeLongest()), tried.trusted(), unchecked, tried.taken() + 1);
                train = train.with(Objects.requireNonNull(row).cores(), stride);
                mostAdos = Math.max(mostAdos, train.adoEquivalents());
                return;
            }
        }
    }

    /** Returns the factor by which a weak coupling lowers the thresholds. */
    private double strength() {
        double whole = algebra.norm(train.cores[0], 0);
        double reduced = Network.norm(reduced(train.cores));
        double deeper = Math.sqrt(Math.max(0, whole * whole - reduced * reduced));
        return deeper >= WEAK * reduced ? 1 : Math.max(TIGHTEST, deeper / (WEAK * reduced));
    }

    private double[] reduced(Tensor[] cores) {
        return Cores.element(cores, train.layout.system(), new int[cores.length]);
    }

    /** A new start gets its first fresh directions from sweeps that take no time. */
    private Sweep.Row first() {
        Sweep.Row first =
                sweep.prepare(train.cores, new double[equation.modulations().size()]);
        sweep.aim(TIGHTEST * accuracy.rank(), 0);
        for (int round = 0; stride.taken() == 0 && round < 2; round++) {
            first = sweep.run(
                    sweep.run(first, true, 0, first.drives(), -1 - round), false, 0, first.drives(), -3 - round);
        }
        return first;
    }

    private Stride plain(Sweep.Row start, double end, Stride tried) {
        double length = end - time;
        accept(advance(start, time, end), end);
        double next = Math.max(tried.step(), Math.min(2 * length, tried.trusted()));
        return new Stride(next, tried.trusted(), tried.unchecked() - 1, tried.taken());
    }

    private Stride checked(Sweep.Row start, double end, Stride tried, double share, double strength) {
        double length = end - time;
        double middle = time + length / 2;
        krylov.takeMostPieces();
        Tensor[] coarse = advance(start, time, end).cores();
        boolean pieced = krylov.takeMostPieces() > 1;
        Sweep.Row fine = advance(advance(start, time, middle), middle, end);
        double error = error(coarse, fine.cores(), share, strength);
        double factor = Math.max(0.25, Math.min(pieced ? 1 : 2, 0.9 / Math.cbrt(error)));
        if (error > 3) { // The halves err a third as much as they differ from the whole.
            return new Stride(factor * length, 0, 0, tried.taken());
        }
        accept(fine, end);
        double next = factor == 2 ? Math.max(2 * length, tried.step()) : factor * length;
        double trusted = Math.min(factor, 1.3) * length;
        return new Stride(
                next,
                factor == 2 ? Math.max(trusted, tried.trusted()) : trusted,
                factor < 0.8 ? DRIVEN_UNCHECKED : UNCHECKED,
                tried.taken());
    }

    /** Returns how far two results differ, in units of what is allowed. */
    private double error(Tensor[] coarse, Tensor[] fine, double share, double strength) {
        double[] a = reduced(coarse);
        double[] b = reduced(fine);
        Arrays.setAll(a, i -> a[i] - b[i]);
        double deeper = Cores.distance(algebra, coarse, fine) / Math.max(1, algebra.norm(fine[0], 0));
        return Breakdown.finite(Math.max(
                Network.norm(a) / Math.max(ROUNDING, share * accuracy.step()),
                SHOWING * deeper / (strength * accuracy.step())));
    }

    private void accept(Sweep.Row next, double end) {
        row = next;
        time = end;
    }

    private Sweep.Row advance(Sweep.Row start, double from, double to) {
        double length = to - from;
        double[] early = new double[equation.modulations().size()];
        double[] late = new double[early.length];
        for (int m = 0; m < early.length; m++) {
            double f1 = equation.modulations().get(m).pulse().value(from + (0.5 - GAUSS) * length, equation.units());
            double f2 = equation.modulations().get(m).pulse().value(from + (0.5 + GAUSS) * length, equation.units());
            early[m] = (f1 + f2) / 2 - 2 * GAUSS * (f2 - f1);
            late[m] = (f1 + f2) / 2 + 2 * GAUSS * (f2 - f1);
        }
        long seed = 2L * stride.taken();
        return sweep.run(sweep.run(start, true, length / 2, early, seed), false, length / 2, late, seed + 1);
    }
}
