package org.heom4j.internal.stepper;

/**
 * An explicit Runge–Kutta tableau whose weights may depend on z = −h·(rate + i·frequency).
 *
 * <p>Vector 0 is the state at the start of the step, and the others hold slopes. Stage s stores its slope in vector
 * {@code slot(s)}, and combination s then gives the next stage's argument, or the new state after the last stage.
 * Further combinations estimate the error. Each has three or six terms, some with zero weight.
 */
public enum Scheme {
    /** The classical fourth-order method. All damping is explicit. */
    RK4(new double[] {0, 0.5, 0.5, 1}, new int[] {1, 2, 3, 4}, new int[][] {
        {0, 1, 1}, {0, 2, 2}, {0, 3, 3}, {0, 1, 2, 3, 4, 4}
    }) {
        @Override
        void weights(double h, double[][] psi, double[] w, int at) {
            set(w, at, 0, 1, h / 2, 0, 0, 0, 0);
            set(w, at, 1, 1, h / 2, 0, 0, 0, 0);
            set(w, at, 2, 1, h, 0, 0, 0, 0);
            set(w, at, 3, 1, h / 6, h / 3, h / 3, h / 6, 0);
        }
    },

    /**
     * The six-stage, fifth-order exponential time differencing method of Whalen, Brio and Moloney (J. Comput. Phys. 280,
     * 579, 2015). The damping is integrated exactly, and a stationary state stays fixed at any step. The last slope
     * overwrites the second, which is spent by then.
     *
     * <p>The two extra combinations are the fourth and second differences of the slopes across the step.
     */
    EXPONENTIAL(new double[] {0, 0.25, 0.25, 0.5, 0.75, 1}, new int[] {1, 2, 3, 4, 5, 2}, new int[][] {
        {0, 1, 1},
        {0, 1, 2},
        {0, 1, 3},
        {0, 1, 2, 3, 4, 4},
        {0, 1, 2, 3, 4, 5},
        {0, 1, 3, 4, 5, 2},
        {1, 3, 4, 5, 2, 2},
        {1, 4, 2}
    }) {
        @Override
        void weights(double h, double[][] psi, double[] w, int at) {
            double p1 = h * psi[0][1];
            double p2 = h * psi[0][2];
            set(w, at, 0, psi[0][0], p1 / 4, 0, 0, 0, 0);
            set(w, at, 1, psi[0][0], p1 / 4 - p2 / 8, p2 / 8, 0, 0, 0);

            p1 = h * psi[1][1];
            p2 = h * psi[1][2];
            set(w, at, 2, psi[1][0], (p1 - p2) / 2, p2 / 2, 0, 0, 0);

            p1 = h * psi[2][1];
            p2 = h * psi[2][2];
            set(w, at, 3, psi[2][0], 0.75 * p1 - 0.5625 * p2, -0.375 * p1, 0.375 * p1, 0.5625 * p2, 0);

            p1 = h * psi[3][1];
            p2 = h * psi[3][2];
            double p3 = h * psi[3][3];
            set(
                    w,
                    at,
                    4,
                    psi[3][0],
                    (59 * p2 - 77 * p1) / 42,
                    8 * p1 / 7,
                    (111 * p1 - 87 * p2) / 28,
                    -12 * p1 / 7,
                    (143 * p2 - 47 * p1) / 84);
            set(
                    w,
                    at,
                    5,
                    psi[3][0],
                    7 * (257 * p1 - 497 * p2 + 270 * p3) / 2700,
                    (1097 * p1 - 467 * p2 - 150 * p3) / 1350,
                    2 * (199 * p2 - 49 * p1 - 135 * p3) / 225,
                    (883 * p2 - 313 * p1 - 90 * p3) / 1350,
                    (509 * p1 - 2129 * p2 + 1830 * p3) / 2700);
        }

        @Override
        void differences(double unit, double[] w, int at) {
            set(w, at, 6, unit, -4 * unit, 6 * unit, -4 * unit, unit, 0);
            set(w, at, 7, unit, -2 * unit, unit, 0, 0, 0);
        }
    };

    /** The room that each combination takes in a table of weights. */
    static final int TERMS = 6;

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
    private final double[] nodes;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] slots;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[][] terms;

    Scheme(double[] nodes, int[] slots, int[][] terms) {
        this.nodes = nodes;
        this.slots = slots;
        this.terms = terms;
    }

    /**
     * Writes the weights of the stages, {@link #TERMS} apart. They are linear in ψ, so its real parts give their real
     * parts, and likewise the imaginary ones.
     *
     * @param psi one part of {@link Psi} at z/4, z/2, 3z/4 and z
     */
    abstract void weights(double h, double[][] psi, double[] w, int at);

    /** Writes the weights of the combinations that estimate the error, times a factor. */
    void differences(double unit, double[] w, int at) {}

    public int stages() {
        return nodes.length;
    }

    /** Returns the most vectors that a stepper holds: the state, two arguments and the slopes. */
    public int vectors() {
        int most = 0;
        for (int slot : slots) {
            most = Math.max(most, slot);
        }
        return 3 + most;
    }

    int combinations() {
        return terms.length;
    }

    double node(int stage) {
        return nodes[stage];
    }

    int slot(int stage) {
        return slots[stage];
    }

    int[] terms(int combination) {
        return terms[combination];
    }

    private static void set(
            double[] w, int at, int combination, double a, double b, double c, double d, double e, double f) {
        int first = at + combination * TERMS;
        w[first] = a;
        w[first + 1] = b;
        w[first + 2] = c;
        w[first + 3] = d;
        w[first + 4] = e;
        w[first + 5] = f;
    }
}
