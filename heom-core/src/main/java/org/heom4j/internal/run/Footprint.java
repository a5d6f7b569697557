package org.heom4j.internal.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.operator.internal.Checks;

/** The memory that a run needs, known before anything is allocated. Sizes are doubles, which cannot overflow. */
public final class Footprint {
    /** Rates, sizes, limits, cells and the starts of links. */
    private static final int BYTES_PER_ADO = 80;

    /** A parent and its child have two entries in the index. */
    private static final int INDEX_BYTES_PER_LINK = 16;

    /** They are joined by two or three weighted links, in strips that are partly empty. */
    private static final int BYTES_PER_LINK = 72;

    private static final int BYTES_PER_TRANSFER = 32;

    /** An entry of a compiled map, and its copies while it is built. */
    private static final int BYTES_PER_ENTRY = 72;

    /** The longest array, less room for the padding of the last tile. */
    private static final double LONGEST_ARRAY = 2e9;

    private final Sectors sectors;
    private final int modes;
    private final int runs;
    private final double bytesPerLink;
    private final double fixedBytes;

    /** Takes the elements that are stored, and the runs in a batch. */
    public Footprint(Equation equation, Sectors sectors, int runs) {
        this.sectors = sectors;
        this.runs = runs;
        modes = equation.modes().size();
        double transfers = (double) equation.transfers().size() / Math.max(1, modes);
        bytesPerLink = INDEX_BYTES_PER_LINK + runs * (BYTES_PER_LINK + transfers * BYTES_PER_TRANSFER);
        double entries = entries(equation.free());
        for (Equation.Channel channel : equation.channels()) {
            entries += entries(channel.map());
        }
        for (Equation.Modulation modulation : equation.modulations()) {
            entries += entries(modulation.term());
        }
        fixedBytes = BYTES_PER_ENTRY * entries / equation.dimension() * sectors.mostNumbers();
    }

    /** Counts the entries of the denser factor of each product, or of the only one that is not the identity. */
    private static double entries(Superoperator map) {
        double entries = 0;
        for (Superoperator.Product p : map.products()) {
            int fewer = Math.min(p.left().entries(), p.right().entries());
            int more = Math.max(p.left().entries(), p.right().entries());
            entries += (double) more
                    * fewer
                    / Math.max(fewer, Math.min(more, p.left().dimension()));
        }
        return Double.isNaN(entries) ? 0 : entries;
    }

    /** Returns the bytes for so many vectors on these ADOs; infinite if an array would be too long. */
    public double bytes(Hierarchy hierarchy, int vectors) {
        double numbers = 0;
        for (Sector sector : sectors.of(hierarchy)) {
            numbers += sector == null ? 0 : sector.rows();
        }
        return bytes(hierarchy.size(), hierarchy.links(), numbers, vectors, true);
    }

    /** Returns the same for all ADOs within a cutoff, as if each had the largest sector. */
    public double bytes(Cutoff cutoff, int vectors) {
        return bytes(cutoff, vectors, true);
    }

    /** Returns the bytes that those would take if arrays had no limit. */
    public double unlimitedBytes(Cutoff cutoff, int vectors) {
        return bytes(cutoff, vectors, false);
    }

    private double bytes(Cutoff cutoff, int vectors, boolean limited) {
        double ados = cutoff.count(sectors.kinds()).doubleValue();
        return bytes(ados, cutoff.links(sectors.kinds()), ados * sectors.mostNumbers(), vectors, limited);
    }

    private double bytes(double ados, double links, double numbers, int vectors, boolean limited) {
        if (limited && Math.max(Math.max(numbers * runs, ados * modes), 2 * links) > LONGEST_ARRAY) {
            return Double.POSITIVE_INFINITY;
        }
        double padded = 1 + Math.min(7, 256 / ados);
        return fixedBytes
                + padded * (Double.BYTES * numbers * runs * vectors + ados * (modes + runs * BYTES_PER_ADO))
                + links * bytesPerLink;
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
