package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

/**
 * out = map·x − rate∘x, or out += scale·map·x, on one tile, by the passes of a {@link RowProgram}.
 *
 * <p>The JIT turns a loop into vector code when all its arrays share one index, and aligns it to their addresses. That
 * makes wide tiles faster here than with the Vector API, which cannot align. It gives up on a loop with more arrays or
 * terms than these have, and on the longest of these if it inlines them into another loop; so each method holds several
 * loops, which takes it past the 325 bytes that are inlined.
 */
final class RowProduct {
    /** Each thread's slots, and a last one for the rates. */
    private static final ThreadLocal<double[][]> SLOTS = ThreadLocal.withInitial(() -> new double[1][0]);

    /** With its header a padded row fills whole cache lines, so rows allocated together share their alignment. */
    private static final int PADDING = 6;

    private RowProduct() {}

    static void damped(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        RowProgram program = map.program(true);
        double[][] slots = slots(program, lanes);
        System.arraycopy(rates, ratesAt, slots[slots.length - 1], 0, lanes);
        run(program, slots, true, 1, x, at, out, at, lanes);
    }

    static void add(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        RowProgram program = map.program(false);
        run(program, slots(program, lanes), false, scale, x, xAt, out, outAt, lanes);
    }

    private static double[][] slots(RowProgram program, int lanes) {
        double[][] slots = SLOTS.get();
        if (slots.length <= program.slots || slots[0].length < lanes + PADDING) {
            slots = new double[Math.max(slots.length, program.slots + 1)][Math.max(slots[0].length, lanes + PADDING)];
            SLOTS.set(slots);
        }
        return slots;
    }

    private static void run(
            RowProgram program,
            double[][] slots,
            boolean damped,
            double scale,
            double[] x,
            int xAt,
            double[] out,
            int outAt,
            int lanes) {
        int[] code = program.code;
        double[] values = program.values;
        for (int at = 0, v = 0; at < code.length; ) {
            double[] slot = slots[code[at + 1]];
            switch (code[at]) {
                case RowProgram.LOAD -> {
                    System.arraycopy(x, xAt + code[at + 2] * lanes, slot, 0, lanes);
                    at += 3;
                }
                case RowProgram.OPEN -> {
                    if (damped) {
                        damp(values[v], slots[slots.length - 1], slots[code[at + 3]], slot, lanes);
                    } else {
                        System.arraycopy(out, outAt + code[at + 2] * lanes, slot, 0, lanes);
                    }
                    at += 4;
                    v++;
                }
                case RowProgram.PAIR -> {
                    addToPair(slots, code, at, values, v, scale, lanes);
                    at += 8;
                    v += 8;
                }
                case RowProgram.SINGLE -> {
                    addToOne(slots, code, at, values, v, scale, lanes);
                    at += 9;
                    v += 6;
                }
                default -> {
                    System.arraycopy(slot, 0, out, outAt + code[at + 2] * lanes, lanes);
                    at += 3;
                }
            }
        }
    }

    private static void damp(double diagonal, double[] rate, double[] x, double[] sum, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] = (diagonal - rate[i]) * x[i];
        }
    }

    private static void addToPair(
            double[][] slots, int[] code, int at, double[] values, int v, double scale, int lanes) {
        double[] s = slots[code[at + 1]];
        double[] t = slots[code[at + 2]];
        double[] x0 = slots[code[at + 3]];
        double[] x1 = slots[code[at + 4]];
        double[] x2 = slots[code[at + 5]];
        double[] x3 = slots[code[at + 6]];
        double a0 = scale * values[v];
        double a1 = scale * values[v + 1];
        double a2 = scale * values[v + 2];
        double a3 = scale * values[v + 3];
        double b0 = scale * values[v + 4];
        double b1 = scale * values[v + 5];
        double b2 = scale * values[v + 6];
        double b3 = scale * values[v + 7];
        if (code[at + 7] <= 3) {
            for (int i = 0; i < lanes; i++) {
                double y0 = x0[i];
                double y1 = x1[i];
                double y2 = x2[i];
                s[i] = fma(a2, y2, fma(a1, y1, fma(a0, y0, s[i])));
                t[i] = fma(b2, y2, fma(b1, y1, fma(b0, y0, t[i])));
            }
            return;
        }
        for (int i = 0; i < lanes; i++) {
            double y0 = x0[i];
            double y1 = x1[i];
            double y2 = x2[i];
            double y3 = x3[i];
            s[i] = fma(a3, y3, fma(a2, y2, fma(a1, y1, fma(a0, y0, s[i]))));
            t[i] = fma(b3, y3, fma(b2, y2, fma(b1, y1, fma(b0, y0, t[i]))));
        }
    }

    private static void addToOne(
            double[][] slots, int[] code, int at, double[] values, int v, double scale, int lanes) {
        double[] s = slots[code[at + 1]];
        double[] x0 = slots[code[at + 2]];
        double[] x1 = slots[code[at + 3]];
        double[] x2 = slots[code[at + 4]];
        double[] x3 = slots[code[at + 5]];
        double[] x4 = slots[code[at + 6]];
        double[] x5 = slots[code[at + 7]];
        double a0 = scale * values[v];
        double a1 = scale * values[v + 1];
        double a2 = scale * values[v + 2];
        double a3 = scale * values[v + 3];
        double a4 = scale * values[v + 4];
        double a5 = scale * values[v + 5];
        if (code[at + 8] <= 2) {
            for (int i = 0; i < lanes; i++) {
                s[i] = fma(a1, x1[i], fma(a0, x0[i], s[i]));
            }
            return;
        }
        if (code[at + 8] <= 4) {
            for (int i = 0; i < lanes; i++) {
                s[i] = fma(a3, x3[i], fma(a2, x2[i], fma(a1, x1[i], fma(a0, x0[i], s[i]))));
            }
            return;
        }
        for (int i = 0; i < lanes; i++) {
            s[i] = fma(a5, x5[i], fma(a4, x4[i], fma(a3, x3[i], fma(a2, x2[i], fma(a1, x1[i], fma(a0, x0[i], s[i]))))));
        }
    }
}
