package org.heom4j.internal.generator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.LinkTable;
import org.heom4j.internal.kernel.Links;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.system.Drive;

/**
 * The HEOM on a given set of ADOs, never assembled as a matrix:
 *
 * <pre>
 * dρₙ/dt = −i[H(t), ρₙ] − Σ nₖΓₖₖ ρₙ − Σ Δ[Q, [Q, ρₙ]] + Lindblad terms
 *          − i Σ uₖ √(nₖ + 1) [Q, ρₙ₊ₖ] − i Σ √nₖ (vₖ Q ρₙ₋ₖ − vₖ* ρₙ₋ₖ Q)
 *          − Σ Γⱼₖ √(nⱼ(nₖ + 1)) ρₙ₋ⱼ₊ₖ   over j ≠ k
 * </pre>
 *
 * The first line is the same map on every ADO and runs across vector lanes; the others follow lists of links. Vectors
 * are laid out as in {@link Ados}. A generator is immutable, and threads may share it.
 */
public final class Generator {
    private final Model model;
    private final Hierarchy hierarchy;
    private final Kernels kernels;
    private final Tiling tiling;
    private final double[] rates;
    private final Links[] commutators;
    private final Links[] mixed;
    private final Links[] transfers;

    public Generator(Model model, Hierarchy hierarchy, Kernels kernels) {
        this.model = model;
        this.hierarchy = hierarchy;
        this.kernels = kernels;
        Modes modes = model.modes();
        tiling = Ados.tiling(hierarchy.size(), model.dimension());
        rates = new double[tiling.cells()];
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            rates[ado] = hierarchy.damping(ado, modes);
        }
        // A mode's links from below are one strand, and those from above the next.
        int[] strands = IntStream.rangeClosed(0, modes.baths())
                .map(b -> 2 * modes.first(b))
                .toArray();
        commutators = kernels.arrange(LinkTable.of(tiling, strands, false, this::listCommutators));
        mixed = kernels.arrange(LinkTable.of(tiling, strands, true, sink -> listDownward(true, sink)));
        transfers = kernels.arrange(
                LinkTable.of(tiling, new int[] {0, modes.transfers().size()}, false, this::listTransfers));
    }

    private void listCommutators(LinkTable.Sink sink) {
        listDownward(false, sink);
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            for (int link = hierarchy.upStart(ado); link < hierarchy.upStart(ado + 1); link++) {
                int k = hierarchy.upMode(link);
                double a = model.modes().up(k) * Math.sqrt(hierarchy.occupation(ado, k) + 1);
                if (a != 0) {
                    sink.link(ado, 2 * k + 1, hierarchy.upAdo(link), a, 0);
                }
            }
        }
    }

    private void listDownward(boolean complex, LinkTable.Sink sink) {
        Modes modes = model.modes();
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            for (int link = hierarchy.downStart(ado); link < hierarchy.downStart(ado + 1); link++) {
                int k = hierarchy.downMode(link);
                double re = modes.downReal(k);
                double im = modes.downImaginary(k);
                if (complex ? im != 0 : (im == 0 && re != 0)) {
                    double root = Math.sqrt(hierarchy.occupation(ado, k));
                    sink.link(ado, 2 * k, hierarchy.downAdo(link), root * re, root * im);
                }
            }
        }
    }

    private void listTransfers(LinkTable.Sink sink) {
        for (int strand = 0; strand < model.modes().transfers().size(); strand++) {
            Modes.Transfer transfer = model.modes().transfers().get(strand);
            for (int ado = 0; ado < hierarchy.size(); ado++) {
                int source = hierarchy.transferSource(ado, transfer);
                if (source >= 0) {
                    sink.link(ado, strand, source, hierarchy.transferWeight(ado, transfer), 0);
                }
            }
        }
    }

    public Model model() {
        return model;
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public Kernels kernels() {
        return kernels;
    }

    /** Returns the equation for one run, on a vector of one or two parts, by at most so many workers. */
    public Flow equation(int parts, int workers) {
        return new Slopes(parts, workers);
    }

    private final class Slopes implements Flow {
        private final Tiling whole;
        private final double[] allRates;
        private final Coupling.Site[] sites;
        private final double[] fields = new double[model.drives().size()];

        Slopes(int parts, int workers) {
            whole = new Tiling(parts * tiling.tiles(), tiling.rows(), tiling.lanes());
            allRates = Arrays.copyOf(rates, parts * rates.length);
            System.arraycopy(rates, 0, allRates, (parts - 1) * rates.length, rates.length);
            sites = new Coupling.Site[workers];
            Arrays.setAll(sites, worker -> new Coupling.Site(tiling, kernels, commutators, mixed));
        }

        @Override
        public Tiling tiling() {
            return whole;
        }

        @Override
        public double[] rates() {
            return allRates;
        }

        @Override
        public void prepare(double time) {
            for (int i = 0; i < fields.length; i++) {
                Drive drive = model.system().drives().get(i);
                fields[i] = drive.pulse().value(time, model.system().units());
            }
        }

        @Override
        public void slope(
                int wholeTile, double[] y, double[] out, double[] explicitRates, double[] frequencies, int worker) {
            int lanes = tiling.lanes();
            int at = wholeTile * tiling.tileLength();
            int tile = wholeTile % tiling.tiles();
            int partAt = at - tile * tiling.tileLength();
            Coupling.Site site = sites[worker];

            kernels.dampedProduct(model.local(), explicitRates, wholeTile * lanes, y, out, at, lanes);
            for (int i = 0; i < fields.length; i++) {
                if (fields[i] != 0) {
                    kernels.addProduct(model.drives().get(i), fields[i], y, at, out, at, lanes);
                }
            }
            for (int i = 0; i < model.chains().size(); i++) {
                Arrays.fill(site.scratch, 0);
                kernels.addProduct(model.chains().get(i).first(), 1, y, at, site.scratch, 0, lanes);
                kernels.addProduct(model.chains().get(i).second(), 1, site.scratch, 0, out, at, lanes);
            }
            int baths = model.couplings().size();
            for (int bath = 0; bath < baths; bath++) {
                model.couplings().get(bath).add(site, tile * baths + bath, y, out, partAt, at);
            }
            for (Links links : transfers) {
                if (!links.isEmpty(tile)) {
                    links.addRows(tile, tiling.rows(), false, 1, y, partAt, out, at);
                }
            }
        }
    }
}
