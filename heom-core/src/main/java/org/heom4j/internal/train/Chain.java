package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Superoperator;
import org.jspecify.annotations.Nullable;

/**
 * An equation compiled to a row of {@link Site}s. The system's site has a chain of modes on either side. Each channel is
 * a wire from the system out to the last mode that it couples to, on each side. Transfers between two sites are wires
 * from the a and the a† of the inner one.
 */
final class Chain {
    /** A wire from one site to another. It is up·a + down·a† of each mode, and a channel if it starts at the system. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Line(
            int source,
            int end,
            double[] up,
            double[] down,
            @Nullable Sparse channel) {
        boolean reaches(int site) {
            return site >= Math.min(source, end) && site <= Math.max(source, end);
        }
    }

    private final Layout layout;
    private final Network network;
    private final Channels channels;
    private final Sparse steady;
    private final List<Sparse> driven;
    private final List<double[]> traces;
    private final List<Line> lines = new ArrayList<>();
    private final Map<List<Integer>, Site> built = new HashMap<>();
    private double[] drives;

    /** The equation is in its {@link RealForm}. */
    Chain(Equation equation, Coordinates coordinates, Layout layout) {
        this.layout = layout;
        network = Network.of(equation).inBasis(layout.transform());
        channels = new Channels(equation, coordinates);
        steady = coordinates.matrix(steadyPart(equation));
        driven = equation.modulations().stream()
                .map(m -> coordinates.matrix(m.term()))
                .toList();
        drives = new double[driven.size()];
        traces = coordinates.traces();
        for (int outwards : new int[] {-1, 1}) {
            for (int c = 0; c < channels.independent().size(); c++) {
                addLine(
                        layout.system(),
                        outwards,
                        channels.weights(network.up, c),
                        channels.weights(network.down, c),
                        channels.independent().get(c));
            }
        }
        for (int site = 0; site < layout.length(); site++) {
            for (int mode : layout.sites()[site]) {
                addTransfers(site, mode);
            }
        }
    }

    /** Returns the terms of L that are constant in time. */
    static Superoperator steadyPart(Equation equation) {
        return equation.residues().stream().map(equation::map).reduce(equation.free(), Superoperator::plus);
    }

    /** Returns every map that the equation applies to an ADO. */
    static List<Superoperator> maps(Equation equation) {
        List<Superoperator> maps = new ArrayList<>(List.of(steadyPart(equation)));
        equation.channels().forEach(channel -> maps.add(channel.map()));
        equation.modulations().forEach(modulation -> maps.add(modulation.term()));
        return maps;
    }

    private void addTransfers(int site, int mode) {
        int outwards = Integer.signum(site - layout.system());
        double[] givesUp = new double[network.modes()];
        double[] givesDown = new double[network.modes()];
        double[] takesUp = new double[network.modes()];
        double[] takesDown = new double[network.modes()];
        double size = Math.sqrt(network.part(layout.sites()[site]).speed());
        for (int other = site + outwards; other >= 0 && other < layout.length(); other += outwards) {
            for (int k : layout.sites()[other]) {
                givesDown[k] = -network.rates[k][mode] / size;
                takesUp[k] = -network.rates[mode][k] / size;
            }
        }
        givesUp[mode] = size;
        takesDown[mode] = size;
        addLine(site, outwards, givesUp, givesDown, null);
        addLine(site, outwards, takesUp, takesDown, null);
    }

    private void addLine(int source, int outwards, double[] up, double[] down, @Nullable Sparse channel) {
        int end = source;
        for (int site = source + outwards; site >= 0 && site < layout.length(); site += outwards) {
            end = touches(site, up, down) ? site : end;
        }
        if (end != source) {
            lines.add(new Line(source, end, up, down, channel));
        }
    }

    private boolean touches(int site, double[] up, double[] down) {
        return size(site, up) > 0 || size(site, down) > 0;
    }

    Layout layout() {
        return layout;
    }

    /** Returns the unit vectors of a site of which the trace of ρ is a product. */
    List<double[]> traces(int site) {
        return site == layout.system() ? traces : List.of(new double[] {1});
    }

    /** Sets the value of each pulse, which the system's site has from now on. */
    void drive(double[] values) {
        if (!Arrays.equals(values, drives)) {
            drives = values.clone();
            built.remove(List.of(layout.system(), steady.size()));
        }
    }

    /** Returns the rate at which the wires from the system first act. */
    double coupling() {
        return Math.sqrt(lines.stream()
                .filter(line -> line.channel != null)
                .mapToDouble(line -> Math.pow(Network.norm(line.up), 2) + Math.pow(Network.norm(line.down), 2))
                .sum());
    }

    /** Returns the highest rate or frequency of a mode. */
    double fastest() {
        return Arrays.stream(network.rates).mapToDouble(Network::norm).max().orElse(0);
    }

    /** Returns the wires through which the system reads the modes of a site. */
    IntStream readers(int site) {
        return IntStream.range(0, lines.size())
                .filter(w ->
                        lines.get(w).channel != null && lines.get(w).reaches(site) && size(site, lines.get(w).up) > 0);
    }

    /** Returns how far the other wires can displace those modes by a constant force; infinite if that is not known. */
    double displacement(int site) {
        double force = size(site, channels.identityWeights(network.down));
        for (Line line : lines) {
            if (line.reaches(site) && line.channel == null) {
                return Double.POSITIVE_INFINITY;
            }
            force += line.reaches(site) && size(site, line.up) == 0 ? size(site, line.down) : 0;
        }
        return 2 * force / network.part(layout.sites()[site]).speed();
    }

    private double size(int site, double[] weights) {
        return Network.norm(
                IntStream.of(layout.sites()[site]).mapToDouble(k -> weights[k]).toArray());
    }

    /** Returns a site with so many levels. */
    Site site(int site, int levels) {
        return built.computeIfAbsent(
                List.of(site, levels), key -> site == layout.system() ? system() : modes(site, levels));
    }

    private Site system() {
        Sparse.Builder local = new Sparse.Builder(steady.size()).add(1, steady);
        for (int m = 0; m < drives.length; m++) {
            local.add(drives[m], driven.get(m));
        }
        List<Site.Wire> wires = new ArrayList<>();
        for (int w = 0; w < lines.size(); w++) {
            if (lines.get(w).source == layout.system()) {
                wires.add(wire(w, layout.system(), lines.get(w).channel));
            }
        }
        return new Site(local.build(), wires);
    }

    private Site modes(int site, int count) {
        int[] modes = layout.sites()[site];
        Levels levels = new Levels(modes.length, Levels.cutoff(modes.length, count));
        Sparse.Builder local =
                ladders(levels, modes, channels.identityWeights(network.up), channels.identityWeights(network.down));
        for (int j = 0; j < modes.length; j++) {
            for (int k = 0; k < modes.length; k++) {
                levels.addTransfer(local, j, k, -network.rates[modes[j]][modes[k]]);
            }
        }
        List<Site.Wire> wires = new ArrayList<>();
        for (int w = 0; w < lines.size(); w++) {
            Line line = lines.get(w);
            if (line.reaches(site)) {
                wires.add(wire(
                        w,
                        site,
                        touches(site, line.up, line.down)
                                ? ladders(levels, modes, line.up, line.down).build()
                                : null));
            }
        }
        return new Site(local.build(), wires);
    }

    private static Sparse.Builder ladders(Levels levels, int[] modes, double[] up, double[] down) {
        Sparse.Builder sum = new Sparse.Builder(levels.size());
        for (int k = 0; k < modes.length; k++) {
            levels.addLadder(sum, k, up[modes[k]], down[modes[k]]);
        }
        return sum;
    }

    private Site.Wire wire(int number, int site, @Nullable Sparse operator) {
        Line line = lines.get(number);
        return new Site.Wire(
                number,
                site > Math.min(line.source, line.end),
                site < Math.max(line.source, line.end),
                operator,
                (site == line.source ? line.end : line.source) < site);
    }
}
