package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.adjoint.PulseSums;
import org.heom4j.internal.adjoint.Road;
import org.heom4j.internal.adjoint.RoundTrip;
import org.heom4j.internal.adjoint.Sensitivity;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Halt;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stationary.Solution;
import org.heom4j.internal.stationary.Truncation;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.Drive;

/** Finds a propagator's {@link Gradient}s. */
final class Gradients {
    private static final String TASK = "gradient";

    private final Propagator propagator;
    private final Model model;
    private final Recipe recipe;

    Gradients(Propagator propagator) {
        this.propagator = propagator;
        model = propagator.model();
        recipe = propagator.explain().recipe();
        if (recipe.filtered() || propagator.explain().tensorTrain().isPresent()) {
            throw new IllegalStateException("a gradient needs ADOs that stay the same as the parameters change;"
                    + " set a depth, with no filter and no tensor train. Convergence finds one that is enough");
        }
    }

    /** A new term of H may join any two states of equal parity, so the start's own sectors are too small. */
    private Sectors sectors(ZMatrixRMaj start) {
        int d = model.dimension();
        boolean hermitian = Sectors.isHermitian(model.equation(), start);
        BitSet elements = Sector.support(start);
        ZMatrixRMaj parity = model.equation().parity().dense();
        for (int e = 0; e < d * d; e++) {
            boolean even = parity.getReal(e / d, e / d) * parity.getReal(e % d, e % d) > 0;
            elements.set(e, even || !hermitian || model.kinds().fermions() == 0);
        }
        return Sectors.of(model.equation(), elements, hermitian);
    }

    private Sensitivity sensitivity(Layout layout, Team team) {
        return new Sensitivity(model.equation(), model.expansions().size(), layout, recipe.kernels(), team.size());
    }

    private ZMatrixRMaj inward(String name, ZMatrixRMaj matrix) {
        return model.basis().inward(Checks.square(name, matrix, model.dimension()));
    }

    Gradient ofTrajectory(ZMatrixRMaj initial, double[] times, Function<Trajectory, List<ZMatrixRMaj>> slopes) {
        ZMatrixRMaj density = inward("the initial state", initial);
        Sectors sectors = sectors(density);
        propagator.explain().requireFit(sectors, 2 * recipe.vectors(), " for a gradient");
        Layout layout = Layout.of(sectors, recipe.cutoff().all(model.kinds()));
        try (Team team = propagator.workers().open()) {
            RoundTrip trip = new RoundTrip(new Road(model.maps(), sectors, layout, recipe, team), times, this::report);
            propagator.explain().requireFit(sectors, 2 * recipe.vectors() + trip.states(), " for a gradient");
            Ados start = Ados.zero(layout);
            start.set(0, density);
            List<List<ZMatrixRMaj>> reduced = new ArrayList<>();
            HierarchyState last =
                    new HierarchyState(model, trip.forward(start, reduced), times[times.length - 1], null);
            List<ZMatrixRMaj> states = reduced.stream()
                    .map(runs -> model.basis().outward(runs.get(0)))
                    .toList();
            List<ZMatrixRMaj> given = Checks.present(
                    "the slopes",
                    slopes.apply(new Trajectory(
                            times, states, last, layout.hierarchy().size(), trip.rightHandSides(), 0)));
            if (given.size() != times.length) {
                throw new IllegalArgumentException(
                        "there are " + given.size() + " slopes; give one for each of the " + times.length + " times");
            }
            PulseSums samples = new PulseSums(
                    model.system().drives().stream().map(Drive::pulse).toList(),
                    model.system().units());
            Sensitivity sum = sensitivity(layout, team);
            trip.backward(given.stream().map(w -> List.of(inward("a slope", w))).toList(), sum, samples);
            return new Gradient(model, sum, samples.sums());
        } catch (Halt halt) {
            throw new StoppedException(
                    halt.kind() == Halt.Kind.DIVERGED
                            ? StoppedException.Reason.DIVERGED
                            : StoppedException.Reason.MEMORY,
                    String.valueOf(halt.getMessage()));
        }
    }

    private void report(double fraction) {
        propagator.listener().progress(TASK, fraction);
        if (propagator.listener().cancelled() || Thread.currentThread().isInterrupted()) {
            throw new StoppedException(StoppedException.Reason.CANCELLED, "the gradient was cancelled");
        }
    }

    /** With Gρ = 0 and Tr ρ = 1, dF = Re ⟨λ, dG ρ⟩, where −G†λ is ∂F/∂ρ less its mean. */
    Gradient ofSteadyState(SteadyState steady, UnaryOperator<ZMatrixRMaj> slope, Solving solving) {
        Ados state = steady.hierarchy().adosFor(model);
        ZMatrixRMaj w = inward("the slope", slope.apply(steady.density()));
        Complex_F64 mean = Matrices.traceOfProduct(w, state.get(0));
        ZMatrixRMaj one = Operators.identity(model.dimension());
        Sectors sectors = sectors(one);
        propagator.explain().requireFit(sectors, Truncation.VECTORS, " for a gradient");
        Truncation turned = Truncation.fixed(model.adjoint(), recipe, sectors, state.hierarchy());
        Ados source = Ados.zero(Layout.of(sectors, state.hierarchy()));
        source.set(0, Matrices.plus(w, -mean.real, one));
        Monitor monitor = Solving.monitor(TASK, propagator.listener(), 0, 1);
        try (Team team = propagator.workers().open()) {
            Solution adjoint = solving.resolvent(turned, monitor)
                    .transform(turned, source, 0, null, solving.effort(source.largest(), team, monitor));
            if (!adjoint.outcome().converged()) {
                throw solving.stopped("the gradient", adjoint);
            }
            Layout layout = adjoint.ados().layout();
            Sensitivity sum = sensitivity(layout, team);
            sum.add(1, adjoint.ados().data(), state.on(layout).data(), team);
            return new Gradient(model, sum, List.of());
        }
    }
}
