package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.bath.Lead;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.stationary.Resolvent;
import org.heom4j.internal.stationary.Truncation;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/**
 * One sweep of the bias. Every point starts from the one before. Its conductance is the central difference of two more
 * solves on the very same ADOs, so that a filter's choices add no noise to it.
 */
final class Sweeping {
    private static final String TASK = "bias sweep";

    /** The step of the difference, over the width of the sharpest feature. Its square is the relative error. */
    private static final double STEP = 1e-3;

    /** In a colder lead, no feature is taken to be sharper than this part of its coupling. */
    private static final double SHARPEST = 1e-2;

    private final Solving solving;
    private final double[] biases;
    private final double[] shares;
    private final OpenSystem system;
    private final double step;

    /** A steady state, and what it was solved for. */
    private record Steady(Propagator propagator, HierarchyState state, Ados ados) {
        LeadCurrents currents() {
            return propagator.leadCurrents(state);
        }
    }

    Sweeping(Solving solving, double[] biases, double[] shares) {
        this.solving = solving;
        this.biases = biases;
        this.shares = shares;
        system = pinned(solving.propagator().system());
        double sharpest = system.leads().stream()
                .mapToDouble(lead -> Math.max(1 / lead.beta(), SHARPEST * Measure.strength(lead)))
                .filter(width -> width > 0)
                .min()
                .orElse(1);
        step = STEP * sharpest / Arrays.stream(shares).map(Math::abs).max().orElseThrow();
    }

    /** Fixes the modes that the end of the sweep with the more of them needs, so that they change smoothly. */
    private OpenSystem pinned(OpenSystem given) {
        List<PairedExpansion> low =
                biased(given, Arrays.stream(biases).min().orElseThrow()).leadExpansions();
        List<PairedExpansion> high =
                biased(given, Arrays.stream(biases).max().orElseThrow()).leadExpansions();
        List<PairedExpansion> more = pairs(low) > pairs(high) ? low : high;
        return given.withLeads(IntStream.range(0, shares.length)
                .mapToObj(l -> given.leads().get(l).toBuilder()
                        .decomposition(more.get(l).decomposition())
                        .build())
                .toList());
    }

    private static int pairs(List<PairedExpansion> leads) {
        return leads.stream().mapToInt(PairedExpansion::pairs).sum();
    }

    private OpenSystem biased(OpenSystem given, double bias) {
        List<Lead> leads = new ArrayList<>();
        for (Lead lead : given.leads()) {
            leads.add(lead.toBuilder()
                    .chemicalPotential(lead.chemicalPotential() + shares[leads.size()] * bias)
                    .build());
        }
        return given.withLeads(leads);
    }

    BiasSweep run() {
        List<BiasSweep.Point> points = new ArrayList<>();
        try (Team team = solving.propagator().workers().open()) {
            Steady last = null;
            for (double bias : biases) {
                int done = 3 * points.size();
                last = solve(bias, last, false, done, team);
                LeadCurrents above =
                        solve(bias + step, last, true, done + 1, team).currents();
                LeadCurrents below =
                        solve(bias - step, last, true, done + 2, team).currents();
                double quantum = system.units().angularFrequency(2 * step) / (2 * Math.PI);
                double[] conductances = new double[shares.length];
                Arrays.setAll(conductances, l -> (above.particleCurrent(l) - below.particleCurrent(l)) / quantum);
                points.add(new BiasSweep.Point(bias, last.state.density(), last.currents(), conductances));
            }
        } catch (StoppedException stopped) {
            throw stopped.holding(new BiasSweep(points, shares.length));
        }
        solving.propagator().listener().progress(TASK, 1);
        return new BiasSweep(points, shares.length);
    }

    private Steady solve(double bias, @Nullable Steady near, boolean sameAdos, int done, Team team) {
        Propagator propagator = solving.propagator().toBuilder()
                .withSystem(biased(system, bias))
                .buildQuietly();
        Solving own = new Solving(propagator, solving.goal());
        Model model = own.model();
        Ados start = Ados.factorized(
                model.equation(), Operators.scale(1.0 / model.dimension(), Operators.identity(model.dimension())));
        // A fit may do with fewer modes at some biases.
        Ados guess =
                near != null && near.ados.hierarchy().modes() == model.kinds().count() ? near.ados : null;
        double solves = 3.0 * biases.length;
        Monitor monitor = Solving.monitor(TASK, propagator.listener(), done / solves, (done + 1) / solves);
        Ados ados = Solving.guarded(() -> {
            Truncation truncation = guess != null && (sameAdos || !own.recipe().filtered())
                    ? Truncation.fixed(model, own.recipe(), start.sectors(model.equation()), guess.hierarchy())
                    : own.truncation(start, true, (guess == null ? start : guess).hierarchy());
            Resolvent resolvent = own.resolvent(truncation, monitor);
            Solving.requireUnique(resolvent);
            return own.converged(
                            "the steady state at the bias " + bias,
                            resolvent.limit(truncation, start, guess, own.effort(0, team, monitor)))
                    .ados();
        });
        return new Steady(propagator, new HierarchyState(model, ados, 0, null), ados);
    }
}
