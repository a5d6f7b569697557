package org.heom4j.internal.generator;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;

/** The memory that a run needs, known before anything is allocated. Sizes are doubles, which cannot overflow. */
public final class Footprint {
    /** Rates, sizes, limits and the starts of links. */
    private static final int BYTES_PER_ADO = 64;

    /** A parent and its child: two entries in the index and two weighted links, in strips that are partly empty. */
    private static final int BYTES_PER_LINK = 88;

    private static final int BYTES_PER_TRANSFER = 32;

    /** The longest array, less room for the padding of the last tile. */
    private static final double LONGEST_ARRAY = 2e9;

    private final double rows;
    private final Modes modes;
    private final double fixedBytes;

    public Footprint(OpenSystem system, Modes modes) {
        rows = (double) system.dimension() * system.dimension();
        this.modes = modes;
        fixedBytes = Model.bytes(system);
    }

    /** Returns the bytes for so many vectors, of one part each, on a hierarchy of this size; infinite past the limits. */
    public double bytes(double ados, double links, int parts, int vectors) {
        if (Math.max(Math.max(ados * rows * parts, ados * modes.count()), 2 * links) > LONGEST_ARRAY) {
            return Double.POSITIVE_INFINITY;
        }
        return unlimitedBytes(ados, links, parts, vectors);
    }

    /** Returns the same for a hierarchy truncated by depth. */
    public double bytes(int depth, int parts, int vectors) {
        return bytes(count(depth), links(depth), parts, vectors);
    }

    /** Returns the bytes that a truncated hierarchy would take if arrays had no limit. */
    public double unlimitedBytes(int depth, int parts, int vectors) {
        return unlimitedBytes(count(depth), links(depth), parts, vectors);
    }

    private double unlimitedBytes(double ados, double links, int parts, int vectors) {
        double transfers = links * modes.transfers().size() / Math.max(1, modes.count());
        return fixedBytes
                + (ados + Math.min(7 * ados, 256))
                        * (Double.BYTES * rows * parts * vectors + modes.count() + BYTES_PER_ADO)
                + links * BYTES_PER_LINK
                + transfers * BYTES_PER_TRANSFER;
    }

    private double count(int depth) {
        return Hierarchy.count(modes.count(), depth).doubleValue();
    }

    private double links(int depth) {
        return depth == 0 ? 0 : modes.count() * count(depth - 1);
    }

    /** Returns the budget when the user sets none: most of the heap. */
    public static long defaultBudget() {
        return (long) (0.85 * (double) Runtime.getRuntime().maxMemory());
    }

    /** Writes a count in full, or to three digits if it is very long. */
    public static String describe(BigInteger count) {
        return count.bitLength() < 80 ? Checks.format("%,d", count) : Checks.format("%.2e", new BigDecimal(count));
    }

    public static String describe(double bytes) {
        double megabytes = bytes / (1 << 20);
        return megabytes < 1024
                ? Checks.format("%.1f MB", megabytes)
                : Checks.format(megabytes < 1e9 ? "%,.1f GB" : "%.1e GB", megabytes / 1024);
    }
}
