package org.heom4j.internal.generator;

import java.util.Arrays;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.stepper.Equation;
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
    private final Links commutators;
    private final Links mixed;
    private final Links transfers;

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
        commutators = new Links(tiling, Coupling.BUNDLES * modes.baths(), false, this::listCommutators);
        mixed = new Links(tiling, modes.baths(), true, this::listMixed);
        transfers = new Links(tiling, 1, false, this::listTransfers);
    }

    /** Lists the links that are commutators alone. Those that an ADO has in one bath go in fours, a two and a one. */
    private void listCommutators(Links.Sink sink) {
        Modes modes = model.modes();
        int[] sources = new int[2 * modes.count()];
        double[] weights = new double[sources.length];
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            int down = hierarchy.downStart(ado);
            int up = hierarchy.upStart(ado);
            for (int bath = 0; bath < modes.baths(); bath++) {
                int end = modes.first(bath + 1);
                int count = 0;
                for (; down < hierarchy.downStart(ado + 1) && hierarchy.downMode(down) < end; down++) {
                    int k = hierarchy.downMode(down);
                    sources[count] = hierarchy.downAdo(down);
                    weights[count] = modes.downReal(k) * Math.sqrt(hierarchy.occupation(ado, k));
                    count += modes.downImaginary(k) == 0 && modes.downReal(k) != 0 ? 1 : 0;
                }
                for (; up < hierarchy.upStart(ado + 1) && hierarchy.upMode(up) < end; up++) {
                    int k = hierarchy.upMode(up);
                    sources[count] = hierarchy.upAdo(up);
                    weights[count] = modes.up(k) * Math.sqrt(hierarchy.occupation(ado, k) + 1);
                    count += modes.up(k) != 0 ? 1 : 0;
                }
                for (int i = 0; i < count; i++) {
                    int bundle = i < (count & -4) ? 0 : i < (count & -2) ? 1 : 2;
                    sink.link(ado, Coupling.BUNDLES * bath + bundle, sources[i], weights[i], 0);
                }
            }
        }
    }

    private void listMixed(Links.Sink sink) {
        Modes modes = model.modes();
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            for (int link = hierarchy.downStart(ado); link < hierarchy.downStart(ado + 1); link++) {
                int k = hierarchy.downMode(link);
                if (modes.downImaginary(k) != 0) {
                    double root = Math.sqrt(hierarchy.occupation(ado, k));
                    double a = root * modes.downReal(k);
                    sink.link(ado, modes.bath(k), hierarchy.downAdo(link), a, root * modes.downImaginary(k));
                }
            }
        }
    }

    private void listTransfers(Links.Sink sink) {
        for (int ado = 0; ado < hierarchy.size() && !model.modes().transfers().isEmpty(); ado++) {
            int target = ado;
            hierarchy.transfers(ado, model.modes(), (source, weight) -> sink.link(target, 0, source, weight, 0));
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
    public Equation equation(int parts, int workers) {
        return new Slopes(parts, workers);
    }

    private final class Slopes implements Equation {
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
        public void slope(int wholeTile, double[] y, double[] out, double[] explicitRates, int worker) {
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
            for (int bath = 0; bath < model.couplings().size(); bath++) {
                model.couplings().get(bath).add(site, tile, bath, y, out, partAt);
            }
            int from = transfers.start(tile, 0);
            int to = transfers.start(tile, 1);
            if (from < to) {
                transfers.addAllRows(from, to, transfers.weight, y, partAt, out, at, tiling);
            }
        }
    }
}
