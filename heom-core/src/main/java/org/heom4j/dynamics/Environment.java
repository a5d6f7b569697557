package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.bath.Bath;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.internal.search.Bandwidth;
import org.heom4j.internal.search.BathFits;
import org.heom4j.internal.search.Calibrated;
import org.heom4j.internal.search.FitLadder;
import org.heom4j.internal.search.HigherStart;
import org.heom4j.internal.search.LeadDepth;
import org.heom4j.internal.search.LeadFits;
import org.heom4j.internal.search.Restatement;
import org.heom4j.internal.search.RotatingFits;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;

/** A system's reservoirs as one search sees them. Its approaches share their fits. */
final class Environment {
    private static final double SHARE = 0.4;

    /** A drive can make a system feel frequencies that a fit was not judged at, so its bound is trusted less. */
    private static final double DRIVEN = 5;

    /** The start of a run is skipped only if it is at least one part in so many of the run. */
    private static final double LATE = 1000;

    /** Searches mostly end on fits whose effect is about this multiple of the tolerance, or that have so many modes. */
    private static final double LIKELY_EFFECT = 3;

    private static final int LIKELY_MODES = 16;
    private static final int MANY_LINES = 6;

    private final OpenSystem given;
    private final double tolerance;
    private final Restatement restatement;
    private final double fastest;
    private final BathFits baths;
    private final RotatingFits rotating;
    private final LeadFits leads;

    /** Whether each kind of bath is probed on its own, since a current or a steady state may hang on any one of them. */
    private final boolean apart;

    /** The most that the result can move for a unit of a fit's effect on ρ. */
    private final double sensitivity;

    /** The poll runs before each fit, and may throw to stop. */
    Environment(OpenSystem given, Convergence.Calculation<?> calculation, double tolerance, Runnable poll) {
        this.given = given;
        this.tolerance = tolerance;
        apart = calculation instanceof Calculations.Stepped;
        double duration = Checks.nonNegative("the duration", calculation.duration());
        restatement = calculation instanceof TrajectoryCalculation trajectory && duration > 0
                ? Restatement.of(given, trajectory.start(), duration, bath -> dear(bath, duration))
                : Restatement.none(given);
        fastest = calculation instanceof TrajectoryCalculation trajectory && duration > 0
                ? fastest(trajectory)
                : Double.POSITIVE_INFINITY;
        baths = new BathFits(system(), duration, fastest, poll);
        rotating = new RotatingFits(system(), duration, poll);
        leads = new LeadFits(system(), duration, poll);
        sensitivity = calculation instanceof TrajectoryCalculation trajectory
                ? trajectory.size() * baths.overlap() * (given.drives().isEmpty() ? 1 : DRIVEN)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the energy above which only the traces of a bath matter, or infinity if that is too high to help. A system
     * of frequency Ω notices what happens within 1/E at the order Ω/E, anew in each of its periods.
     */
    private double fastest(TrajectoryCalculation trajectory) {
        double resolution = given.units().rate(trajectory.duration());
        double band = Bandwidth.of(given, trajectory.duration());
        double energy =
                Math.max(given.units().rate(trajectory.firstGap()), 10 * band * (1 + band / resolution) / tolerance);
        return given.drives().isEmpty() && energy < LATE * resolution ? energy : Double.POSITIVE_INFINITY;
    }

    private boolean dear(Bath bath, double duration) {
        return new BathFits(given.withBaths(List.of(bath)), duration, Double.POSITIVE_INFINITY, () -> {})
                .dear(tolerance);
    }

    /** Returns the system that the controls start from. */
    OpenSystem system() {
        return restatement.system();
    }

    /** Returns whether all modes are those of leads, whose depth is among the {@link #controls}. */
    boolean onlyLeads() {
        return !given.leads().isEmpty()
                && given.baths().isEmpty()
                && given.rotatingBaths().isEmpty();
    }

    /** Returns controls for the decompositions and the leads' depth, for all approaches to share. */
    List<Control> controls() {
        List<Control> all = new ArrayList<>();
        if (!given.leads().isEmpty()) {
            all.add(new Control(
                    Source.DECOMPOSITION,
                    new Calibrated(SHARE, leads::error, Double.POSITIVE_INFINITY),
                    (settings, rung) -> settings.withSystem(settings.system().withLeads(leads.leads(rung)))));
            all.add(new Control(
                    Source.LEAD_DEPTH,
                    new LeadDepth(),
                    (settings, rung) -> settings.with(builder -> builder.leadDepth(LeadDepth.depth(rung)))));
        }
        if (!given.rotatingBaths().isEmpty()) {
            all.add(new Control(
                    Source.DECOMPOSITION,
                    new Calibrated(SHARE, rotating::error, Double.POSITIVE_INFINITY),
                    (settings, rung) ->
                            settings.withSystem(settings.system().withRotatingBaths(rotating.baths(rung)))));
        }
        List<FitLadder> kinds = baths.apart();
        if (apart && kinds.size() > 1) {
            IntStream.range(0, kinds.size()).forEach(kind -> all.add(control(kind, kinds)));
            return all;
        }
        all.add(new Control(
                Source.DECOMPOSITION,
                new Calibrated(
                        given.baths().stream().allMatch(Bath::explicit) ? SHARE / 100 : SHARE,
                        baths::error,
                        sensitivity),
                (settings, rung) -> settings.withSystem(
                        restatement.centred(settings.system().withBaths(baths.baths(rung, settings.mixed()))))));
        return all;
    }

    private Control control(int kind, List<FitLadder> kinds) {
        FitLadder own = kinds.get(kind);
        return new Control(
                Source.DECOMPOSITION,
                new Calibrated(SHARE / Math.sqrt(kinds.size()), own::error, sensitivity),
                (settings, rung) -> settings.withSystem(settings.system()
                        .withBaths(baths.refitted(
                                settings.system().baths(), kind, own.modes(rung).get(0), settings.mixed()))));
    }

    /** Returns the {@link #controls} for a method that pays little for more modes, and so skips the coarse fits. */
    List<Control> generous(List<Control> controls) {
        List<Control> all = new ArrayList<>(controls);
        Control fits = all.remove(all.size() - 1);
        all.add(new Control(fits.source(), new HigherStart(fits.knob(), this::likelyRung), fits.wiring()));
        return all;
    }

    /** Returns whether the baths have so many narrow lines that no list of ADOs is likely to hold them. */
    boolean manyLines() {
        return baths.ringing(likelyRung()) >= 2 * MANY_LINES;
    }

    /** Returns about how many modes the baths will have in the end. */
    int likelyModes() {
        return baths.modes(likelyRung());
    }

    private int likelyRung() {
        return baths.reaching(LIKELY_EFFECT * tolerance, LIKELY_MODES);
    }

    /** Returns the indices of the baths whose modes the user fixed. */
    List<Integer> kept() {
        return IntStream.range(0, given.baths().size())
                .filter(b -> given.baths().get(b).explicit())
                .boxed()
                .toList();
    }

    /** Returns what a reader of the result should know about its reservoirs. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        String uncounted = " keeps the modes that were set; their error is not counted";
        kept().forEach(b -> notes.add("bath " + b + uncounted));
        IntStream.range(0, given.rotatingBaths().size())
                .filter(b -> given.rotatingBaths().get(b).decomposition().isPresent())
                .forEach(b -> notes.add("rotating-wave bath " + b + uncounted));
        IntStream.range(0, given.leads().size())
                .filter(l -> given.leads().get(l).explicit())
                .forEach(l -> notes.add("lead " + l + uncounted));
        if (fastest < Double.POSITIVE_INFINITY && kept().size() < given.baths().size()) {
            notes.add(Checks.format(
                    "the fits hold from %.4g after the start on",
                    1 / given.units().angularFrequency(fastest)));
        }
        notes.addAll(restatement.notes());
        return List.copyOf(notes);
    }
}
