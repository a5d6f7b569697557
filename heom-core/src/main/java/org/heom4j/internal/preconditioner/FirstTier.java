package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Mode.Weight;
import org.heom4j.internal.linear.ComplexLu;
import org.heom4j.internal.linear.Monitor;

/**
 * The first tier, cut off from the deeper ones. With z the free motion of an element, its values x over the modes solve
 * (z + Γ) x = r + Down ρ, and add Σ Upₖ xₖ to the equation of ρ. Arrays run over all modes, and hold matrices in the
 * eigenbasis.
 */
final class FirstTier {
    /** Element (to, from) of (z + Γ)⁻¹, for every z. */
    private record Response(int to, int from, ZMatrixRMaj values) {}

    private final Eigenbasis basis;
    private final List<Mode> modes;
    private final List<Response> responses = new ArrayList<>();

    FirstTier(Eigenbasis basis, ZMatrixRMaj free, Monitor monitor) {
        this.basis = basis;
        modes = basis.equation.modes();
        int[] present = basis.firstTier();
        int reach = -1;
        for (int first = 0, at = 0; at < present.length; at++) {
            for (Equation.Transfer t : basis.equation.transfers()) {
                reach = Math.min(t.to(), t.from()) == present[at] ? Math.max(reach, Math.max(t.to(), t.from())) : reach;
            }
            if (reach <= present[at]) {
                monitor.poll();
                invert(present[first], at + 1 - first, free, monitor);
                first = at + 1;
            }
        }
    }

    /** Inverts z + Γ on a run of modes that no transfer leaves. */
    private void invert(int first, int count, ZMatrixRMaj free, Monitor monitor) {
        ZMatrixRMaj[] inverse = zeros(count * count);
        List<Equation.Transfer> transfers = basis.equation.transfers().stream()
                .filter(t -> t.to() >= first && t.to() < first + count)
                .toList();
        for (int e = 0; e < basis.elements(); e++) {
            double[][] re = new double[count][count];
            double[][] im = new double[count][count];
            for (int k = 0; k < count; k++) {
                re[k][k] = modes.get(first + k).rate() + free.data[2 * e];
                im[k][k] = modes.get(first + k).frequency() + free.data[2 * e + 1];
            }
            transfers.forEach(t -> re[t.to() - first][t.from() - first] += t.rate());
            ComplexLu factors = new ComplexLu(re, im, 0, monitor);
            for (int from = 0; from < count; from++) {
                double[] column = factors.inverseColumn(from);
                for (int to = 0; to < count; to++) {
                    System.arraycopy(column, 2 * to, inverse[to * count + from].data, 2 * e, 2);
                }
            }
        }
        for (int at = 0; at < inverse.length; at++) {
            responses.add(new Response(first + at / count, first + at % count, inverse[at]));
        }
    }

    /** Adds what eliminating this tier adds to the equation of ρ. */
    void addTo(Redfield redfield) {
        Map<List<Integer>, ZMatrixRMaj> loops = new LinkedHashMap<>();
        for (Response r : responses) {
            for (Weight u : modes.get(r.to).up()) {
                for (Weight v : modes.get(r.from).down()) {
                    ZMatrixRMaj sum = loops.computeIfAbsent(List.of(u.channel(), v.channel()), unused -> basis.zero());
                    add(sum, u.re() * v.re() - u.im() * v.im(), u.re() * v.im() + u.im() * v.re(), r.values);
                }
            }
        }
        loops.forEach((pair, response) -> redfield.addLoop(pair.get(0), response, pair.get(1)));
    }

    /** Returns (z + Γ)⁻¹ r. */
    ZMatrixRMaj[] divide(IntFunction<ZMatrixRMaj> sources) {
        ZMatrixRMaj[] r = new ZMatrixRMaj[modes.size()];
        Arrays.setAll(r, sources);
        ZMatrixRMaj[] x = zeros(modes.size());
        for (Response response : responses) {
            double[] g = response.values.data;
            double[] in = r[response.from].data;
            double[] out = x[response.to].data;
            for (int at = 0; at < out.length; at += 2) {
                out[at] += g[at] * in[at] - g[at + 1] * in[at + 1];
                out[at + 1] += g[at] * in[at + 1] + g[at + 1] * in[at];
            }
        }
        return x;
    }

    /** Adds Σ Upₖ xₖ to a sum. */
    void addFeedback(ZMatrixRMaj[] x, ZMatrixRMaj sum) {
        Map<Integer, ZMatrixRMaj> felt = new LinkedHashMap<>();
        for (int k = 0; k < x.length; k++) {
            for (Weight u : modes.get(k).up()) {
                add(felt.computeIfAbsent(u.channel(), unused -> basis.zero()), u.re(), u.im(), x[k]);
            }
        }
        felt.forEach((channel, operand) -> basis.channels.get(channel).addImage(operand, sum));
    }

    /** Returns (z + Γ)⁻¹ Down ρ. */
    ZMatrixRMaj[] respond(ZMatrixRMaj state) {
        Map<Integer, ZMatrixRMaj> images = new LinkedHashMap<>();
        return divide(k -> {
            ZMatrixRMaj source = basis.zero();
            for (Weight v : modes.get(k).down()) {
                add(source, v.re(), v.im(), images.computeIfAbsent(v.channel(), channel -> image(channel, state)));
            }
            return source;
        });
    }

    private ZMatrixRMaj image(int channel, ZMatrixRMaj state) {
        ZMatrixRMaj image = basis.zero();
        basis.channels.get(channel).addImage(state, image);
        return image;
    }

    private ZMatrixRMaj[] zeros(int count) {
        return Stream.generate(basis::zero).limit(count).toArray(ZMatrixRMaj[]::new);
    }

    private static void add(ZMatrixRMaj sum, double re, double im, ZMatrixRMaj x) {
        for (int at = 0; at < sum.data.length; at += 2) {
            sum.data[at] += re * x.data[at] - im * x.data[at + 1];
            sum.data[at + 1] += re * x.data[at + 1] + im * x.data[at];
        }
    }
}
