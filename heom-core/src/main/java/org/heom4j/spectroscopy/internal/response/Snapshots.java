package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.tiles.Ados;

/**
 * Many states written as combinations of a few: state j = Σ_s coefficients[j][s]·basis[s].
 *
 * <p>The snapshots of one smooth run are nearly dependent, and propagation is linear, so only the basis need be
 * propagated further. It comes from Gram–Schmidt with pivoting and is left unnormalized: then no coefficient exceeds 1,
 * and an absolute tolerance spends on each basis state only what it is worth. A state is a list of hierarchies.
 *
 * @param coefficients has a column for every state, of which those beyond the basis are zero
 */
record Snapshots(List<List<Ados>> basis, ZMatrixRMaj coefficients) {
    /**
     * Finds the basis, which leaves no more of a state than the tolerance of a step.
     *
     * @param states all in one layout; overwritten with what the basis leaves of them
     * @param turn multiplies by i
     */
    static Snapshots of(List<List<Ados>> states, UnaryOperator<Ados> turn, Experiment experiment) {
        Dense dense = experiment.dense();
        Snapshots found = new Snapshots(new ArrayList<>(), new ZMatrixRMaj(states.size(), states.size()));
        double[] squares =
                states.stream().mapToDouble(state -> dot(dense, state, state)).toArray();
        while (found.basis.size() < states.size()) {
            int pivot = 0;
            for (int j = 0; j < squares.length; j++) {
                pivot = squares[j] > squares[pivot] ? j : pivot;
            }
            double square = squares[pivot];
            if (square <= Math.pow(experiment.setup.stepTolerance, 2)) {
                break;
            }
            experiment.check();
            List<Ados> next = states.get(pivot).stream().map(Ados::copy).toList();
            List<Ados> turned = next.stream().map(turn).toList();
            experiment.team.forEach(squares.length, (j, worker) -> {
                List<Ados> state = states.get(j);
                double re = dot(dense, next, state) / square;
                double im = dot(dense, turned, state) / square;
                for (int a = 0; a < state.size(); a++) {
                    double[] rest = state.get(a).data();
                    dense.add(rest.length, -re, next.get(a).data(), 0, rest, 0);
                    dense.add(rest.length, -im, turned.get(a).data(), 0, rest, 0);
                }
                found.coefficients.set(j, found.basis.size(), re, im);
                squares[j] = dot(dense, state, state);
            });
            found.basis.add(next);
        }
        return found;
    }

    private static double dot(Dense dense, List<Ados> x, List<Ados> y) {
        double sum = 0;
        for (int a = 0; a < x.size(); a++) {
            sum += dense.dot(x.get(a).data().length, x.get(a).data(), y.get(a).data(), 0);
        }
        return sum;
    }
}
