package org.heom4j.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;

/**
 * Many states written as combinations of a few: state j = Σ_s coefficients[s][j]·basis[s].
 *
 * <p>The snapshots of one smooth run are nearly dependent, and propagation is linear, so only the basis need be
 * propagated further. It comes from Gram–Schmidt with pivoting and is left unnormalized: then no coefficient exceeds 1,
 * and an absolute tolerance spends on each basis state only what it is worth. A state is an array of blocks.
 */
public record Span(List<Blocks[]> basis, List<Complex_F64[]> coefficients) {
    /**
     * Finds the basis.
     *
     * @param states overwritten with what the basis leaves of them
     * @param engine its tolerance is the largest norm that may be left of a state
     */
    public static Span of(List<Blocks[]> states, Engine engine) {
        Span span = new Span(new ArrayList<>(), new ArrayList<>());
        double[] squares =
                states.stream().mapToDouble(state -> inner(state, state).real).toArray();
        while (span.basis.size() < states.size()) {
            int pivot = 0;
            for (int j = 0; j < squares.length; j++) {
                pivot = squares[j] > squares[pivot] ? j : pivot;
            }
            double square = squares[pivot];
            if (square <= engine.tolerance() * engine.tolerance()) {
                break;
            }
            engine.check().run();
            Blocks[] next = Arrays.stream(states.get(pivot)).map(Blocks::copy).toArray(Blocks[]::new);
            Complex_F64[] shares = new Complex_F64[squares.length];
            engine.team().forEach(squares.length, (j, worker) -> {
                Blocks[] state = states.get(j);
                Complex_F64 overlap = inner(next, state);
                shares[j] = new Complex_F64(overlap.real / square, overlap.imaginary / square);
                for (int a = 0; a < state.length; a++) {
                    state[a].add(-shares[j].real, -shares[j].imaginary, next[a]);
                }
                squares[j] = inner(state, state).real;
            });
            span.basis.add(next);
            span.coefficients.add(shares);
        }
        return span;
    }

    private static Complex_F64 inner(Blocks[] x, Blocks[] y) {
        Complex_F64 sum = new Complex_F64();
        for (int a = 0; a < x.length; a++) {
            sum = sum.plus(x[a].inner(y[a]));
        }
        return sum;
    }
}
