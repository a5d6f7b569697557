package org.heom4j.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Matrices;

/**
 * An approximate inverse of −iω − L + σΠ, in the eigenbasis of the Hamiltonian.
 *
 * <p>Each ADO is divided by its free motion, element by element. The first tier is then eliminated, which leaves
 * Redfield's equation for the reduced state, and that is solved directly. All slow relaxation and every sharp resonance
 * lies there, so weak coupling makes the iteration shorter, not longer.
 */
final class Preconditioner {
    /** Of a large system, this many elements nearest to resonance are solved together, and the rest one by one. */
    private static final int BLOCK = 400;

    private static final double NEGLIGIBLE = 1e-14;

    private final EigenModel model;
    private final double frequency;
    private final Sectors sectors;
    private final double sigma;
    private final ZMatrixRMaj free;
    private final List<FirstTier> baths = new ArrayList<>();
    private final int[] block;
    private final ZMatrixRMaj diagonal;
    private final ComplexLu reduced;

    /** With {@code memory} false the hierarchy has no first tier. */
    Preconditioner(EigenModel model, boolean memory, double frequency, Sectors sectors, double sigma, Monitor monitor) {
        this.model = model;
        this.frequency = frequency;
        this.sectors = sectors;
        this.sigma = sigma;
        Modes modes = model.modes;
        Relaxation redfield = new Relaxation(model, frequency);
        for (int b = 0; b < modes.baths(); b++) {
            if (modes.whiteNoise(b) != 0) {
                redfield.addWhiteNoise(model.couplings.get(b), modes.whiteNoise(b));
            }
        }
        free = redfield.diagonal();
        for (int b = 0; memory && b < modes.baths(); b++) {
            if (modes.first(b + 1) > modes.first(b)) {
                FirstTier bath = new FirstTier(model, b, free, monitor);
                bath.addTo(redfield);
                baths.add(bath);
            }
        }
        sectors.addTo(redfield, sigma);
        block = nearResonance();
        diagonal = redfield.diagonal();
        reduced = redfield.factor(block, NEGLIGIBLE * (sigma > 0 ? sigma : model.scale), monitor);
    }

    private int[] nearResonance() {
        double[] detunings = new double[model.elements()];
        Arrays.setAll(detunings, e -> Math.abs(model.frequency(e) - frequency));
        double[] sorted = detunings.clone();
        Arrays.sort(sorted);
        double reach = sorted[Math.min(sorted.length, Math.max(BLOCK, 3 * model.dimension)) - 1];
        return IntStream.range(0, detunings.length)
                .filter(e -> detunings[e] <= reach + 1e-10 * model.scale)
                .toArray();
    }

    EigenModel model() {
        return model;
    }

    double frequency() {
        return frequency;
    }

    double sigma() {
        return sigma;
    }

    /** Returns σΠρ. */
    ZMatrixRMaj deflation(ZMatrixRMaj state) {
        return Matrices.scaled(sigma, 0, sectors.project(state));
    }

    /** Estimates the slowest rate of relaxation, or bounds it if it was lost in the rounding of σ. */
    double slowestRate() {
        return reduced.rank() < block.length ? NEGLIGIBLE * sigma : Math.min(model.scale, reduced.smallestPivot());
    }

    /** Solves in place. */
    void solve(Stack stack, Hierarchy hierarchy, Decay decay, Team team) {
        ZMatrixRMaj source = stack.get(0);
        List<double[][]> sources = new ArrayList<>();
        for (FirstTier bath : baths) {
            double[][] own = bath.read(stack, hierarchy);
            source = Matrices.plus(source, 1, bath.feedback(own));
            sources.add(own);
        }
        ZMatrixRMaj state = solveReduced(source);
        Team.Task element =
                (e, worker) -> decay.divide(free.data[2 * e], free.data[2 * e + 1], stack.re[e], stack.im[e]);
        if (hierarchy.size() > Stack.BLOCK) {
            team.forEach(model.elements(), element);
        } else {
            IntStream.range(0, model.elements()).forEach(e -> element.run(e, 0));
        }
        stack.set(0, state);
        for (int b = 0; b < baths.size(); b++) {
            baths.get(b).respond(sources.get(b), state, stack, hierarchy);
        }
    }

    private ZMatrixRMaj solveReduced(ZMatrixRMaj source) {
        double[] gathered = new double[2 * block.length];
        Arrays.setAll(gathered, at -> source.data[2 * block[at / 2] + at % 2]);
        ZMatrixRMaj state = model.embed(block, reduced.solve(gathered));
        for (int e = 0; e < model.elements(); e++) {
            if (Arrays.binarySearch(block, e) < 0) {
                double a = diagonal.data[2 * e];
                double b = diagonal.data[2 * e + 1];
                state.data[2 * e] = (source.data[2 * e] * a + source.data[2 * e + 1] * b) / (a * a + b * b);
                state.data[2 * e + 1] = (source.data[2 * e + 1] * a - source.data[2 * e] * b) / (a * a + b * b);
            }
        }
        return state;
    }
}
