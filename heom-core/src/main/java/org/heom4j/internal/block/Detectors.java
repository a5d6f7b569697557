package org.heom4j.internal.block;

import static org.heom4j.internal.block.BlockKernel.LANES;
import static org.heom4j.internal.block.BlockKernel.WIDTH;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/**
 * Many adjoint states D of one square block, ready to give both D·Y and D·Y† for several states Y in one real matrix
 * product. Y† is the Hermitian conjugate on every ADO.
 *
 * <p>Both factors are turned to a basis of Hermitian matrices, P = ½[(1 − i)Y + (1 + i)Yᵀ] and
 * D′ = ½[(1 + i)D + (1 − i)Dᵀ]. There D·Y = D′·P and D·Y† = D′·P*, which share their four real products.
 */
public final class Detectors {
    /** The elements of P that stay in cache while a group of detectors passes over them. */
    private static final int STRETCH = 512;

    private static final int GROUP = 16;

    /** D·Y and D·Y†, each [state][detector]. */
    public record Readings(ZMatrixRMaj direct, ZMatrixRMaj conjugated) {}

    private final Engine engine;
    private final BlockKernel kernel;
    private final double[][] real;
    private final double[][] imaginary;

    /** Makes room for detectors, each of which must be {@link #set} before the first reading. */
    public Detectors(Engine engine, int count) {
        this.engine = engine;
        kernel = BlockKernel.matching(engine.kernels());
        real = new double[count][];
        imaginary = new double[count][];
    }

    /** Stores one detector. Threads may store different ones at once. */
    public void set(int index, Blocks detector) {
        real[index] = new double[detector.data.length / 2];
        imaginary[index] = new double[detector.data.length / 2];
        turn(detector, -1, real[index], 0, imaginary[index], 0, 1);
    }

    /** Writes ½[(1 − sign·i)X + (1 + sign·i)Xᵀ], with its elements {@code stride} apart. */
    private static void turn(Blocks x, int sign, double[] re, int reAt, double[] im, int imAt, int stride) {
        int d = x.rows();
        double[] data = x.data;
        for (int first = 0; 2 * first < data.length; first += d * d) {
            for (int i = 0; i < d; i++) {
                for (int j = 0; j < d; j++) {
                    int own = first + i * d + j;
                    int mirror = first + j * d + i;
                    double a = data[2 * own];
                    double b = data[2 * own + 1];
                    double mirrorA = data[2 * mirror];
                    double mirrorB = data[2 * mirror + 1];
                    re[reAt + own * stride] = (a + mirrorA + sign * (b - mirrorB)) / 2;
                    im[imAt + own * stride] = (b + mirrorB - sign * (a - mirrorA)) / 2;
                }
            }
        }
    }

    /** Reads up to {@link Engine#LANES} states. */
    public Readings read(List<Blocks> states) {
        int length = real[0].length;
        double[] packed = new double[length * WIDTH];
        for (int lane = 0; lane < states.size(); lane++) {
            turn(states.get(lane), 1, packed, lane, packed, lane + LANES, WIDTH);
        }
        double[][] sums = new double[real.length][2 * WIDTH];
        engine.team().forEach((real.length + GROUP - 1) / GROUP, (group, worker) -> {
            engine.check().run();
            for (int from = 0; from < length; from += STRETCH) {
                for (int k = group * GROUP; k < Math.min(real.length, (group + 1) * GROUP); k++) {
                    kernel.contract(real[k], imaginary[k], packed, sums[k], from, Math.min(length, from + STRETCH));
                }
            }
        });
        Readings readings =
                new Readings(new ZMatrixRMaj(states.size(), real.length), new ZMatrixRMaj(states.size(), real.length));
        for (int k = 0; k < real.length; k++) {
            for (int lane = 0; lane < states.size(); lane++) {
                double reRe = sums[k][lane];
                double reIm = sums[k][LANES + lane];
                double imRe = sums[k][WIDTH + lane];
                double imIm = sums[k][WIDTH + LANES + lane];
                readings.direct().set(lane, k, reRe - imIm, imRe + reIm);
                readings.conjugated().set(lane, k, reRe + imIm, imRe - reIm);
            }
        }
        return readings;
    }
}
