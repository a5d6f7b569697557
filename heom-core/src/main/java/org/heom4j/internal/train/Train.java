package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.jspecify.annotations.Nullable;

/** All ADOs at one time, as a tensor train in the basis of its equation. It is immutable. */
public final class Train {
    final Layout layout;
    final Coordinates coordinates;

    /** The hierarchy over its size, in the form that {@link Cores} describes. */
    final Tensor[] cores;

    /** The size of the start, to which all thresholds are relative. */
    final double size;

    /** Where the step control stood, if a run has led here. */
    final @Nullable Stride stride;

    private Train(Layout layout, Coordinates coordinates, Tensor[] cores, double size) {
        this(layout, coordinates, cores, size, null);
    }

    Train(Layout layout, Coordinates coordinates, Tensor[] cores, double size, @Nullable Stride stride) {
        this.stride = stride;
        this.layout = layout;
        this.coordinates = coordinates;
        this.cores = cores;
        this.size = size;
    }

    /** Returns a reduced state with every other ADO zero, laid out for an equation without fermionic modes. */
    public static Train factorized(Equation equation, ZMatrixRMaj density) {
        Coordinates coordinates = Coordinates.of(density).closedUnder(Chain.maps(RealForm.of(equation)));
        double[] values = coordinates.pack(density);
        double largest = Math.max(
                Double.MIN_NORMAL, Arrays.stream(values).map(Math::abs).max().orElseThrow());
        double norm = Network.norm(Arrays.stream(values).map(x -> x / largest).toArray());
        double size = norm > 0 ? largest * norm : 1;
        Arrays.setAll(values, i -> values[i] / size);
        Layout layout = Planner.layout(equation, coordinates, values);
        Tensor[] cores = new Tensor[layout.length()];
        for (int k = 0; k < cores.length; k++) {
            double[] own = k == layout.system() ? values : new double[] {1};
            cores[k] = new Tensor(Math.max(own.length, Levels.count(layout.sites()[k].length, 1)), 1, 1);
            for (int level = 0; level < own.length; level++) {
                cores[k].set(level, 0, 0, own[level]);
            }
        }
        return new Train(layout, coordinates, Cores.orthonormal(Algebra.serial(), cores), size);
    }

    Train with(Tensor[] others, Stride next) {
        return new Train(layout, coordinates, others, size, next);
    }

    /** Returns the same hierarchy as the start of a new run. */
    public Train afresh() {
        return new Train(layout, coordinates, cores, size);
    }

    /** Returns the same for a run that may have another equation, whose first step therefore has to be checked. */
    public Train handedOn() {
        return stride == null ? this : with(cores, new Stride(stride.step(), 0, 0, stride.taken()));
    }

    /** Returns the same hierarchy with room for all that an equation can make of it. */
    Train closedUnder(Equation equation) {
        Coordinates closed = coordinates.closedUnder(Chain.maps(equation));
        if (closed.size() == coordinates.size()) {
            return this;
        }
        return new Train(layout, closed, mapped(Superoperator.left(Operator.identity(dimension())), closed), size);
    }

    /** Returns the hierarchy with a map applied to every ADO. */
    public Train map(Superoperator map) {
        Coordinates target = coordinates.after(map);
        Algebra algebra = Algebra.serial();
        Tensor[] mapped = Cores.orthonormal(algebra, mapped(map, target));
        double growth = algebra.norm(mapped[0], 0) / algebra.norm(cores[0], 0);
        if (!(growth > 0)) {
            return new Train(layout, target, mapped, size);
        }
        mapped[0] = mapped[0].scaled(1 / growth);
        return new Train(layout, target, mapped, size * growth);
    }

    private Tensor[] mapped(Superoperator map, Coordinates target) {
        Tensor[] mapped = cores.clone();
        mapped[layout.system()] = coordinates.apply(map, cores[layout.system()], target);
        return mapped;
    }

    public int dimension() {
        return coordinates.dimension;
    }

    public boolean hermitian() {
        return coordinates.hermitian;
    }

    public int modes() {
        return layout.modes();
    }

    public ZMatrixRMaj density() {
        return element(new int[cores.length]);
    }

    /** Returns the ADO of the train's own modes that has a given level at each site. */
    ZMatrixRMaj element(int[] levels) {
        double[] values = Cores.element(cores, layout.system(), levels);
        return coordinates.unpack(Arrays.stream(values).map(x -> size * x).toArray());
    }

    /** Returns the ADO with these occupations of the equation's modes, or throws if that is beyond a cut-off. */
    public ZMatrixRMaj ado(int[] occupations) {
        return new AdoReader(this).read(occupations);
    }

    /** Returns the rank of each bond. */
    public List<Integer> ranks() {
        return IntStream.range(1, cores.length).mapToObj(k -> cores[k].columns).toList();
    }

    public int highestRank() {
        return ranks().stream().mapToInt(Integer::intValue).max().orElse(1);
    }

    int cutoff(int site) {
        int modes = layout.sites()[site].length;
        return modes == 0 ? 0 : Levels.cutoff(modes, cores[site].levels);
    }

    /** Returns the deepest tier in which the train can hold anything. */
    public int depth() {
        return IntStream.range(0, cores.length).map(this::cutoff).sum();
    }

    /** Returns how many ADOs take as much room as the cores do. */
    public int adoEquivalents() {
        long numbers = Arrays.stream(cores)
                .mapToLong(core -> (long) core.levels * core.rows * core.columns)
                .sum();
        return (int) Math.min(Integer.MAX_VALUE, numbers / coordinates.size());
    }
}
