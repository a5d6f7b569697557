package org.heom4j.internal.stationary;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.LinearMap;
import org.heom4j.internal.linear.Outcome;
import org.heom4j.internal.linear.Refinement;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.preconditioner.Passes;
import org.heom4j.internal.preconditioner.Preconditioner;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;

/** One set of ADOs, on which (−iω − L + σΠ) x = b is solved. A Hermitian one needs ω = 0. Threads may share it. */
public final class Subspace {
    private final TileGenerator generator;
    private final Passes.Tables tables;

    Subspace(TileGenerator generator) {
        this.generator = generator;
        tables = new Passes.Tables(generator);
    }

    Layout layout() {
        return generator.layout();
    }

    /** Returns L. */
    private static LinearMap slopes(TileGenerator generator, Team team) {
        Flow flow = generator.flow(team.size());
        return (x, out) -> team.forEach(
                flow.tiling().tiles(),
                (tile, worker) -> flow.slope(tile, x, out, flow.rates(), flow.frequencies(), worker));
    }

    /** Returns L x, within the generator's layout. */
    public static Ados slope(TileGenerator generator, Ados x, Team team) {
        Ados slope = Ados.zero(generator.layout());
        slopes(generator, team).apply(x.on(generator.layout()).data(), slope.data());
        return slope;
    }

    /** Returns the Frobenius norm of L x over all ADOs. */
    public static double residual(TileGenerator generator, Ados x, Team team) {
        Ados slope = slope(generator, x, team);
        return Math.sqrt(slope.inner(0, slope, 0).real);
    }

    public TileGenerator generator() {
        return generator;
    }

    LinearMap slopes(Team team) {
        return slopes(generator, team);
    }

    /** Improves x in place, with the preconditioner applied on the left. */
    Outcome improve(Ados x, Ados source, Preconditioner preconditioner, Goal goal, Effort effort) {
        Layout layout = layout();
        Passes passes = new Passes(generator, tables, effort.team());
        LinearMap slopes = slopes(effort.team());
        LinearMap system = (y, out) -> {
            slopes.apply(y, out);
            shift(preconditioner.frequency(), y, out, layout.tiling());
            preconditioner.solve(new Ados(layout, out), new Ados(layout, y).get(0), passes);
        };
        Ados right = source.on(layout);
        preconditioner.solve(right, new ZMatrixRMaj(x.dimension(), x.dimension()), passes);
        return new Refinement(system, right.data(), goal, effort.monitor(), effort.team()).solve(x.data());
    }

    /** out = −iωy − out. */
    private static void shift(double frequency, double[] y, double[] out, Tiling tiling) {
        for (int i = 0; i < out.length; i++) {
            out[i] = -out[i];
        }
        int lanes = tiling.lanes();
        for (int first = 0; frequency != 0 && first < out.length; first += 2 * lanes) {
            for (int i = first; i < first + lanes; i++) {
                out[i] += frequency * y[i + lanes];
                out[i + lanes] -= frequency * y[i];
            }
        }
    }
}
