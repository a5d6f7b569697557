package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stationary.Resolvent;
import org.heom4j.internal.stationary.Solution;
import org.heom4j.internal.stationary.Subspace;
import org.heom4j.internal.stationary.Truncation;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/**
 * Finds steady states and stationary spectra by a preconditioned iterative solve, with no propagation. It has its
 * propagator's depth, filter, threads, listener and memory budget. Immutable: each setting returns a new solver.
 *
 * <p>A solve that does not converge, is cancelled or outgrows its memory throws a {@link StoppedException}. That holds
 * the best {@link SteadyState} so far, if the iteration had begun, or the {@link ComplexSeries} of the frequencies or
 * the {@link BiasSweep} of the biases that are finished.
 */
public final class StationarySolver {
    private static final Goal DEFAULT_GOAL = new Goal(1e-11, 1e-6, 20_000);

    private final Propagator propagator;
    private final Model model;
    private final Goal goal;
    private final Solving solving;

    StationarySolver(Propagator propagator) {
        this(propagator, DEFAULT_GOAL);
        if (!model.equation().modulations().isEmpty()) {
            throw new IllegalStateException("a driven system has no steady state; solve the system without its drives"
                    + " and biases in time, and start the driven run from that hierarchy(), or write a steady drive"
                    + " into the Hamiltonian of its rotating frame");
        }
    }

    private StationarySolver(Propagator propagator, Goal goal) {
        this.propagator = propagator;
        this.goal = goal;
        model = propagator.model();
        solving = new Solving(propagator, goal);
    }

    /** Returns a solver whose results err by less than this, with a margin for how roughly a solve knows its error. */
    StationarySolver within(double error) {
        return new StationarySolver(propagator, new Goal(error / 100, error / 10, goal.iterations()));
    }

    /**
     * Sets the accuracy of a solve. It bounds the preconditioned residual, which estimates the relative error however
     * weak the coupling is. By default a solve seeks 10⁻¹¹, and accepts up to 10⁻⁶ if rounding allows no better.
     *
     * @param tolerance between 0 and 1; a solve that cannot reach it throws
     * @return the new solver
     */
    public StationarySolver tolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("tolerance is " + tolerance + "; give a number between 0 and 1");
        }
        return new StationarySolver(propagator, new Goal(tolerance, tolerance, goal.iterations()));
    }

    /** {@return a solver that gives up after so many iterations on one set of ADOs; the default is 20,000} */
    public StationarySolver iterationLimit(int limit) {
        return new StationarySolver(
                propagator, new Goal(goal.tolerance(), goal.acceptable(), Checks.atLeast("limit", limit, 1)));
    }

    /**
     * Finds the one state that every start reaches.
     *
     * @return the steady state, of trace one
     * @throws IllegalStateException if there are several, as under pure dephasing or a conserved number of excitations
     */
    public SteadyState steadyState() {
        int d = model.dimension();
        return steady(Operators.scale(1.0 / d, Operators.identity(d)), true);
    }

    /**
     * Finds the long-time limit of a factorized start, averaged over any oscillation that is never damped. The start
     * sets the values of the conserved quantities, the trace among them.
     *
     * @param initial the reduced state at the start
     * @return the steady state of its sector
     */
    public SteadyState steadyState(ZMatrixRMaj initial) {
        return steady(initial, false);
    }

    /**
     * Differentiates a real function F of the steady state, which must be unique. The propagator needs a depth.
     *
     * @param slope gets ρ, and returns the matrix W with dF = Re Tr(W† dρ); for F = Tr(Aρ) that is A
     * @return the derivatives
     */
    public Gradient gradient(UnaryOperator<ZMatrixRMaj> slope) {
        return new Gradients(propagator).ofSteadyState(steadyState(), Checks.present("slope", slope), solving);
    }

    private SteadyState steady(ZMatrixRMaj initial, boolean onlyIfUnique) {
        Ados start = propagator.factorized(initial, new double[1]).adosFor(model);
        return Solving.guarded(() -> {
            Truncation truncation = solving.truncation(start, start.layout().hermitian(), start.hierarchy());
            Monitor monitor = Solving.monitor("steady state", propagator.listener(), 0, 1);
            Resolvent resolvent = solving.resolvent(truncation, monitor);
            if (onlyIfUnique) {
                Solving.requireUnique(resolvent);
            }
            try (Team team = propagator.workers().open()) {
                Solution solution = resolvent.limit(truncation, start, null, solving.effort(0, team, monitor));
                SteadyState state = new SteadyState(
                        propagator.explain(),
                        new HierarchyState(model, solution.ados(), 0, null),
                        Subspace.residual(solution.space().generator(), solution.ados(), team),
                        solution.outcome().iterations());
                if (!solution.outcome().converged()) {
                    throw solving.stopped("the steady state", solution).holding(state);
                }
                doubt(start, state.density());
                propagator.listener().progress("steady state", 1);
                return state;
            }
        });
    }

    private void doubt(Ados start, ZMatrixRMaj steady) {
        if (propagator.doubting() && start.layout().hermitian()) {
            double[] populations = Operators.eigenvalues(start.get(0));
            double trace = Arrays.stream(populations).sum();
            if (trace > 0 && populations[0] > -1e-9 * trace) {
                Doubts.afterSolve(Operators.scale(1 / trace, steady), model.expansions());
            }
        }
    }

    /**
     * Computes F(ω) = ∫₀^∞ exp(iωτ) [⟨A(τ) B⟩ − its limit at long τ] dτ by one solve at each frequency, several at once.
     * In a unique steady state the limit is ⟨A⟩⟨B⟩, and for A = B† the power spectrum is 2 Re F(ω). A positive ω is
     * energy that the system takes in. With leads, A and B may both be odd.
     *
     * @param a the later operator A
     * @param b the earlier operator B
     * @param state the hierarchy on which B acts, usually {@link SteadyState#hierarchy()}
     * @param frequencies ω, in the system's unit of energy and in any order
     * @return F at each frequency, in the system's unit of time
     */
    public ComplexSeries spectrum(ZMatrixRMaj a, ZMatrixRMaj b, HierarchyState state, double[] frequencies) {
        ZMatrixRMaj later = model.basis().inward(Checks.square("a", a, model.dimension()));
        ZMatrixRMaj earlier = Checks.square("b", b, model.dimension());
        double[] grid = Checks.finite("frequencies", frequencies);
        Ados kicked = Checks.present("state", state).multiplyLeft(earlier).adosFor(model);
        return new Transforms(solving).spectrum(later, kicked, grid);
    }

    /**
     * Computes the spectral function A(ω) = (1/π) Re ∫₀^∞ exp(iωτ) ⟨{d(τ), d†}⟩ dτ, whose integral is ⟨{d, d†}⟩. If it is
     * stopped, the exception holds the series whose real part is A.
     *
     * @param d an odd operator, usually the annihilator of an orbital
     * @param state the hierarchy, usually {@link SteadyState#hierarchy()}
     * @param frequencies ω, in the system's unit of energy and in any order
     * @return A at each frequency, as an inverse energy
     */
    public double[] spectralFunction(ZMatrixRMaj d, HierarchyState state, double[] frequencies) {
        ZMatrixRMaj lowering = model.basis().inward(Checks.square("d", d, model.dimension()));
        ZMatrixRMaj flipped = Matrices.inBasis(d, model.system().parity());
        if (Matrices.largest(Matrices.plus(d, 1, flipped)) > 1e-10 * Matrices.largest(d)) {
            throw new IllegalArgumentException("d is not odd: it must change the number of fermions by an odd amount,"
                    + " in a system with leads or odd jumps; for any other operator use spectrum(a, b, state, ω)");
        }
        double[] grid = Checks.finite("frequencies", frequencies);
        Operator raising = Operator.of(lowering).adjoint();
        Ados kicked = Checks.present("state", state)
                .adosFor(model)
                .mapped(Superoperator.anticommutator(raising), Superoperator.commutator(raising.scaled(0, -1)), false);
        double scale = model.system().units().angularFrequency(1) / Math.PI;
        return new Transforms(solving)
                .spectrum(Matrices.scaled(scale, 0, lowering), kicked, grid)
                .real();
    }

    /**
     * Computes the zero-frequency noise of a lead's particle current, S = 2 ∫ ⟨δI(τ) δI⟩ dτ over all τ. Tunnelling at
     * random gives 2|I|, so S/(2|I|) is the Fano factor.
     *
     * @param lead the lead, counted from zero
     * @param steady the steady state of this propagator
     * @return S, in the system's inverse unit of time
     */
    public double currentNoise(int lead, SteadyState steady) {
        Checks.inRange("lead", lead, 0, leads("the noise of a current") - 1);
        Ados ados = Checks.present("steady", steady).hierarchy().adosFor(model);
        return Solving.guarded(
                () -> new Transforms(solving).noise(SystemTerms.lead(model.system(), model.equation(), lead), ados));
    }

    /**
     * Sweeps a bias V, which moves the chemical potential of lead l from μ<sub>l</sub> to μ<sub>l</sub> +
     * {@code shares[l]}·V. A band moves along unless it was given a centre. The steady state must be unique.
     *
     * @param biases V at each point, as an energy; each point starts from the one before, so keep them in order
     * @param shares one for each lead, such as 0.5 and −0.5
     * @return the steady state's currents and differential conductances at each point
     */
    public BiasSweep sweep(double[] biases, double... shares) {
        int leads = leads("a sweep of the bias");
        double[] parts = Checks.finite("shares", shares);
        if (parts.length != leads || Arrays.stream(parts).allMatch(share -> share == 0)) {
            throw new IllegalArgumentException("shares is " + Arrays.toString(parts) + "; give each of the " + leads
                    + " leads its part of the bias, such as 0.5 on the left and -0.5 on the right");
        }
        return new Sweeping(solving, Checks.finite("biases", biases), parts).run();
    }

    private int leads(String purpose) {
        if (model.system().leads().isEmpty() || solving.recipe().cutoff().leadDepth() == 0) {
            throw new IllegalStateException(purpose + " needs a system with leads, and a leadDepth of 1 or more");
        }
        return model.system().leads().size();
    }

    /**
     * Measures how far any state is from steady.
     *
     * @param state a hierarchy of this system's baths
     * @return √(Σ ‖dρ<sub>n</sub>/dt‖²) over all ADOs, in the Frobenius norm and the system's inverse unit of time
     */
    public double residual(HierarchyState state) {
        Ados ados = Checks.present("state", state).adosFor(model);
        Sectors sectors = ados.sectors(model.equation());
        TileGenerator generator = solving.recipe().filtered()
                ? new TileGenerator(
                        model.maps(),
                        Layout.of(sectors, solving.recipe().cutoff().of(ados.hierarchy(), model.kinds())),
                        solving.recipe().kernels())
                : propagator.truncatedGenerator(sectors);
        try (Team team = propagator.workers().open()) {
            return Subspace.residual(generator, ados, team);
        }
    }
}
