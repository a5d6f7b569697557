package org.heom4j.internal.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vector kernels, put off until there is enough work to pay for them. The Vector API takes some tenths of a second to
 * load and compile, and crawls meanwhile. Until then plain loops do the same operations in the same order, so no result
 * depends on when the change comes, and threads need not agree on it.
 */
final class WarmingKernels implements Kernels {
    /** The loops on the Vector API. */
    interface Wide extends TileLoops {
        Gather follow(LinkStrips strips);
    }

    /** The work that a link counts as when it is arranged. It bounds the memory that the plain twins of strips take. */
    private static final int LINK = 100;

    private TileLoops loops = Kernels.plain();
    private @Nullable Wide wide;
    private long patience;

    /** Changes over once products have taken so many numbers. */
    WarmingKernels(long patience) {
        this.patience = patience;
    }

    private void count(long numbers) {
        if (wide == null && (patience -= numbers) < 0) {
            Wide loaded = KernelProvider.wide();
            patience = Long.MAX_VALUE;
            loops = loaded == null ? loops : loaded;
            wide = loaded;
        }
    }

    @Override
    public boolean vectorized() {
        return true;
    }

    @Override
    public List<Gather> arrange(LinkList links) {
        count((long) LINK * links.size);
        List<LinkStrips> taken = LinkStrips.take(links, Jvm.WIDTH);
        List<Gather> gathers = PlainGather.of(links);
        Wide ready = wide;
        for (LinkStrips strips : taken) {
            gathers.add(ready == null ? new Twins(strips) : ready.follow(strips));
        }
        return gathers;
    }

    /** Strips that were arranged before the change. */
    private final class Twins implements Gather {
        private @Nullable LinkStrips waiting;
        private Gather gather;

        Twins(LinkStrips strips) {
            waiting = strips;
            gather = new PlainGather(strips.laneByLane());
        }

        @Override
        public void add(double[] y, double[] out, int outAt) {
            Wide ready = wide;
            LinkStrips strips = waiting;
            if (ready != null && strips != null) {
                gather = ready.follow(strips);
                waiting = null;
            }
            gather.add(y, out, outAt);
        }
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        count((long) map.rows() * lanes);
        loops.dampedProduct(map, rates, ratesAt, x, out, at, lanes);
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        count((long) map.rows() * lanes);
        loops.addProduct(map, scale, x, xAt, out, outAt, lanes);
    }

    @Override
    public void rotate(
            double scale,
            double[] frequencies,
            int frequenciesAt,
            double[] x,
            double[] out,
            int at,
            int rows,
            int lanes) {
        loops.rotate(scale, frequencies, frequenciesAt, x, out, at, rows, lanes);
    }

    @Override
    public void combine(double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        count((long) rows * lanes);
        loops.combine(weights, x, at, out, outAt, rows, lanes);
    }

    @Override
    public void peaks(double[] x, int at, int rows, int lanes, double[] out, int outAt) {
        loops.peaks(x, at, rows, lanes, out, outAt);
    }
}
