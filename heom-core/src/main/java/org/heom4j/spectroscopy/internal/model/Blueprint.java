package org.heom4j.spectroscopy.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/** What an aggregate was given, and the checks that it fits together. Only a fresh copy is ever changed. */
public final class Blueprint {
    /** Appends baths with a row for each site, once the number of sites is known. */
    private interface Placement {
        void place(int sites, List<Bath> baths);
    }

    /** No sites stand for all. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Lifetime(double time, int[] sites) {}

    public double[] energies = {};
    public double[][] dipoles = {};
    public double[][] positions = {};
    public boolean scalarDipoles;
    public PairValues couplings = PairValues.uniform("couplings", 0);
    public PairValues interactions = PairValues.uniform("interactions", 0);
    public @Nullable Units units;
    public final List<ZMatrixRMaj> jumps = new ArrayList<>();
    private final List<Placement> placements = new ArrayList<>();
    private final List<Lifetime> lifetimes = new ArrayList<>();

    public Blueprint copy() {
        Blueprint copy = new Blueprint();
        copy.energies = energies;
        copy.dipoles = dipoles;
        copy.positions = positions;
        copy.scalarDipoles = scalarDipoles;
        copy.couplings = couplings;
        copy.interactions = interactions;
        copy.units = units;
        copy.jumps.addAll(jumps);
        copy.placements.addAll(placements);
        copy.lifetimes.addAll(lifetimes);
        return copy;
    }

    public void addBath(Bath bath) {
        placements.add((sites, baths) -> baths.add(bath));
    }

    /** Adds one bath that some sites share, or for no sites a copy of it on each. */
    public void addBath(Bath.Builder bath, int[] members) {
        placements.add((sites, baths) -> {
            for (int copy = 0; copy < (members.length > 0 ? 1 : sites); copy++) {
                double[] coupling = new double[sites];
                for (int site : members.length > 0 ? members : new int[] {copy}) {
                    coupling[Checks.inRange("a site of bath " + baths.size(), site, 0, sites - 1)] = 1;
                }
                baths.add(bath.coupling(Operators.diagonal(coupling)).build());
            }
        });
    }

    public void addLifetime(double time, int[] sites) {
        lifetimes.add(new Lifetime(time, sites));
    }

    public ExcitonModel model() {
        int n = energies.length;
        if (n == 0) {
            throw new IllegalStateException("the aggregate has no sites; call siteEnergies or hamiltonian");
        }
        checkGeometry(n);
        List<Bath> baths = new ArrayList<>();
        placements.forEach(placement -> placement.place(n, baths));
        OpenSystem.Builder optical =
                units == null ? OpenSystem.builder() : OpenSystem.builder().units(units);
        for (int b = 0; b < baths.size(); b++) {
            ZMatrixRMaj coupling =
                    withGround("the coupling of bath " + b, baths.get(b).coupling());
            optical = optical.bath(baths.get(b).toBuilder().coupling(coupling).build());
        }
        for (int k = 0; k < jumps.size(); k++) {
            optical = optical.lindblad(withGround("jump operator " + k, jumps.get(k)));
        }
        ExcitonModel model = ExcitonModel.of(couplings.matrix(energies), interactions.matrix(new double[n]), optical);
        double[] rates = new double[n];
        for (Lifetime lifetime : lifetimes) {
            for (int site : lifetime.sites.length > 0
                    ? lifetime.sites
                    : IntStream.range(0, n).toArray()) {
                rates[Checks.inRange("a site of a lifetime", site, 0, n - 1)] +=
                        1 / model.units().angularFrequency(lifetime.time);
            }
        }
        OpenSystem.Builder decaying = model.optical().toBuilder();
        for (int site = 0; site < n; site++) {
            if (rates[site] > 0) {
                decaying = decaying.lindblad(
                        Operators.scale(Math.sqrt(rates[site]), Operators.transition(n + 1, 0, 1 + site)));
            }
        }
        return lifetimes.isEmpty() ? model : model.withOptical(decaying.build());
    }

    private ZMatrixRMaj withGround(String name, ZMatrixRMaj operator) {
        if (operator.numRows != energies.length) {
            throw new IllegalArgumentException(Checks.format(
                    "%1$s is %2$d×%2$d, but there are %3$d sites; give a row for each site, and none for the ground state",
                    name, operator.numRows, energies.length));
        }
        return ExcitonModel.withGround(operator);
    }

    private void checkGeometry(int sites) {
        if (dipoles.length == 0) {
            throw new IllegalStateException("the aggregate has no dipoles; call dipoles with one for each site");
        }
        if (dipoles.length != sites) {
            throw new IllegalArgumentException(Checks.format(
                    "dipoles has %d entries, but there are %d sites; give one for each site, zero for a dark one",
                    dipoles.length, sites));
        }
        if (Arrays.stream(dipoles).flatMapToDouble(Arrays::stream).allMatch(c -> c == 0)) {
            throw new IllegalArgumentException("all dipoles are zero, so there is no signal; give one that is not");
        }
        if (positions.length != 0 && positions.length != sites) {
            throw new IllegalArgumentException(Checks.format(
                    "positions has %d entries, but there are %d sites; give one for each site",
                    positions.length, sites));
        }
    }
}
