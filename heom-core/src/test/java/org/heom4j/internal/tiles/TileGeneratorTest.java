package org.heom4j.internal.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Warmth;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Orbitals;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.heom4j.testing.PlainEvaluator;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

/** Every fast path against the plain evaluator, on random equations. */
class TileGeneratorTest {
    private static final double TIME = 0.5;

    /** A coupling can be this small far out on a Gaussian. */
    private static final double TAIL = 1e-320;

    enum Kind {
        PROJECTORS,
        DIAGONAL,
        DENSE,
        BLOCKS,
        ROTATING,
        LEADS,
        PAIRING
    }

    enum Start {
        POPULATION,
        COHERENCE,
        HERMITIAN,
        ANY
    }

    @Property(tries = 120, seed = "4")
    void allKernelsEvaluateTheEquationAndItsAdjoint(
            @ForAll long seed,
            @ForAll Kind kind,
            @ForAll Start start,
            @ForAll @IntRange(min = 0, max = 3) int depth,
            @ForAll boolean batch) {
        Random random = new Random(seed);
        Cutoff cutoff = kind.compareTo(Kind.LEADS) < 0 ? new Cutoff(depth, 0) : new Cutoff(depth % 2, depth);
        Equation open = equation(system(random, kind));
        Equation equation = random.nextBoolean() ? open.closedAt(cutoff.depth()) : open;
        Sectors sectors = Sectors.of(equation, start(random, start, equation.dimension()));

        Hierarchy labels = cutoff.all(sectors.kinds());
        assertThat((double) labels.links()).isEqualTo(cutoff.links(sectors.kinds()));
        Layout layout = Layout.of(sectors, labels, batch ? 2 + random.nextInt(7) : 1);
        int run = layout.runs() - 1;
        Ados x = filled(random, layout);
        Ados y = filled(random, layout);

        List<Ados> slopes = List.of(slope(equation, y, Warmth.after(0)), slope(equation, y, Kernels.plain()));
        assertThat(slope(equation, y, Warmth.after(Long.MAX_VALUE)).data())
                .isEqualTo(slopes.get(0).data());
        PlainEvaluator plain = new PlainEvaluator(equation, byLabel(y, run));
        for (int i = 0; i < Math.min(labels.size(), 25); i++) {
            int ado = labels.size() <= 25 || i == 0 ? i : random.nextInt(labels.size());
            ZMatrixRMaj expected = plain.slope(label(labels, ado), TIME);
            for (Ados slope : slopes) {
                assertThat(ReferenceCase.distance(slope.get(ado, run), expected))
                        .isLessThan(1e-10);
            }
        }

        Complex_F64 expected = new Complex_F64();
        for (int ado = 0; ado < labels.size(); ado++) {
            expected = expected.plus(Matrices.traceOfProduct(
                    adjoint(x.get(ado, run)), slopes.get(0).get(ado, run)));
        }
        Complex_F64 turned = slope(equation.adjoint(), x, Kernels.best()).inner(run, y, run);
        assertThat(turned.minus(expected).getMagnitude()).isCloseTo(0, within(1e-8));
    }

    @Property(tries = 20, seed = "5")
    void operatorsActOnEveryAdo(@ForAll long seed, @ForAll Kind kind, @ForAll Start start) {
        Random random = new Random(seed);
        Equation equation = equation(system(random, kind));
        int d = equation.dimension();
        Sectors sectors = Sectors.of(equation, start(random, start, d));
        Hierarchy labels = new Cutoff(1, 2).all(sectors.kinds());
        Ados x = filled(random, Layout.of(sectors, labels));
        Superoperator even = Superoperator.left(Operator.of(Operators.annihilation(d)));
        Superoperator odd = Superoperator.right(Operator.of(Models.anyMatrix(random, d)));
        Ados mapped = x.mapped(even, odd, false);
        Ados moved = mapped.on(Layout.of(mapped.sectors(equation), labels));
        for (int ado = 0; ado < labels.size(); ado++) {
            Superoperator own = sectors.kinds().fermions(labels, ado) % 2 == 0 ? even : odd;
            assertThat(ReferenceCase.distance(moved.get(ado), own.apply(x.get(ado))))
                    .isLessThan(1e-13);
        }
    }

    /** The links were arranged before the change, which an empty product on a huge tile brings about. */
    @Test
    void theChangeToVectorsLeavesEveryBit() {
        Random random = new Random(1);
        Equation equation = equation(system(random, Kind.PROJECTORS));
        Sectors sectors = Sectors.of(equation, Models.hermitian(random, equation.dimension()));
        Ados y = filled(random, Layout.of(sectors, new Cutoff(6, 0).all(sectors.kinds())));
        Kernels kernels = Warmth.after(10_000_000);
        Flow flow = new TileGenerator(new CellMaps(equation), y.layout(), kernels).flow(1);
        Ados first = slope(flow, y);
        SparseMap nothing = new SparseMap(new int[1001], new int[0], new double[0]);
        kernels.addProduct(nothing, 1, y.data(), 0, y.data(), 0, 10_000);
        assertThat(slope(flow, y).data()).isEqualTo(first.data());
    }

    /** The counts are those of the hierarchy solved with QuTiP's generator. */
    @Test
    void anAndersonImpurityStoresOnlyWhatIsFilled() {
        Orbitals dot = Orbitals.of(2);
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(sum(scale(-5, dot.totalNumber()), scale(10, product(dot.number(0), dot.number(1)))));
        for (int lead = 0; lead < 4; lead++) {
            system = system.lead(lead(dot.annihilation(lead / 2), lead % 2 == 0 ? 1 : -1, 10, 4));
        }
        Equation equation = equation(system.build());
        Hierarchy labels = new Cutoff(0, 3).all(ModeKinds.of(equation));
        Layout layout = Layout.of(Sectors.of(equation, Operators.projector(4, 0)), labels);
        assertThat(labels.size()).isEqualTo(10_701);
        assertThat(IntStream.range(0, labels.size()).filter(ado -> layout.cell(ado) >= 0))
                .hasSize(6_441);
        assertThat(layout.tiling().length()).isLessThan(10_701 * 16 / 10);
    }

    private static Equation equation(OpenSystem system) {
        return SystemTerms.equation(
                system, system.baths().stream().map(bath -> bath.expand(1)).toList());
    }

    private static Ados filled(Random random, Layout layout) {
        Ados ados = Ados.zero(layout);
        for (int ado = 0; ado < layout.hierarchy().size(); ado++) {
            for (int run = 0; run < layout.runs(); run++) {
                ados.set(ado, run, Models.anyMatrix(random, layout.dimension()));
            }
        }
        return ados;
    }

    private static Ados slope(Equation equation, Ados state, Kernels kernels) {
        return slope(new TileGenerator(new CellMaps(equation), state.layout(), kernels).flow(1), state);
    }

    private static Ados slope(Flow flow, Ados state) {
        Ados slope = state.copy();
        flow.prepare(TIME);
        for (int tile = 0; tile < flow.tiling().tiles(); tile++) {
            flow.slope(tile, state.data(), slope.data(), flow.rates(), flow.frequencies(), 0);
        }
        return slope;
    }

    private static ZMatrixRMaj start(Random random, Start start, int d) {
        ZMatrixRMaj single = new ZMatrixRMaj(d, d);
        single.set(random.nextInt(d), random.nextInt(d), 1, 0);
        return switch (start) {
            case POPULATION -> Operators.projector(d, random.nextInt(d));
            case COHERENCE -> single;
            case HERMITIAN -> Models.hermitian(random, d);
            case ANY -> Models.anyMatrix(random, d);
        };
    }

    private static OpenSystem system(Random random, Kind kind) {
        return switch (kind) {
            case LEADS, PAIRING -> junction(random, kind == Kind.PAIRING);
            case ROTATING -> cavity(random);
            default -> bosonic(random, kind);
        };
    }

    private static Bath bath(Random random, ZMatrixRMaj q, boolean line) {
        return Bath.builder()
                .coupling(q)
                .spectralDensity(line ? SpectralDensity.brownian(0.2, 0.5, 2) : SpectralDensity.drude(0.3, 1))
                .beta(1.5)
                .decomposition(Decomposition.pade(random.nextInt(line ? 2 : 4)))
                .build();
    }

    private static OpenSystem bosonic(Random random, Kind kind) {
        int d = 1 + random.nextInt(10);
        int block = kind == Kind.BLOCKS ? d / 2 : 0;
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(blocks(Models.hermitian(random, d), block))
                .lindblad(blocks(Models.anyMatrix(random, d), block))
                .drive(
                        blocks(Models.hermitian(random, d), block),
                        Pulse.square(0, 1).amplitude(0.7));
        system = random.nextBoolean() ? system.lindblad(Operators.annihilation(d)) : system;
        for (int b = 0; b < 2; b++) {
            ZMatrixRMaj q = switch (kind) {
                case PROJECTORS -> Operators.projector(d, random.nextInt(d));
                case DIAGONAL ->
                    Operators.diagonal(random.ints(d, -1, 4)
                            .mapToDouble(i -> i == 3 ? TAIL : i)
                            .toArray());
                default -> blocks(Models.hermitian(random, d), block);
            };
            system = system.bath(bath(random, q, b == 1));
        }
        return system.build();
    }

    /** Removes what joins the first so many states to the rest. */
    private static ZMatrixRMaj blocks(ZMatrixRMaj m, int first) {
        for (int i = 0; i < first; i++) {
            for (int j = first; j < m.numRows; j++) {
                m.set(i, j, 0, 0);
                m.set(j, i, 0, 0);
            }
        }
        return m;
    }

    private static OpenSystem cavity(Random random) {
        int d = 2 + random.nextInt(3);
        ZMatrixRMaj a = Operators.annihilation(d);
        ZMatrixRMaj number = product(adjoint(a), a);
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(random.nextBoolean() ? number : Models.hermitian(random, d))
                .bath(bath(random, number, false));
        for (int b = 0; b < 2; b++) {
            system = system.rotatingBath(RotatingBath.builder()
                    .coupling(scale(0.6, 0.8 * b, a))
                    .band(Band.lorentzian(1, 0.5).center(random.nextDouble()))
                    .occupation(0.2 * b)
                    .build());
        }
        return system.build();
    }

    private static OpenSystem junction(Random random, boolean pairing) {
        Orbitals dots = Orbitals.of(2);
        ZMatrixRMaj first = dots.annihilation(0);
        ZMatrixRMaj second = dots.annihilation(1);
        ZMatrixRMaj joint =
                scale(random.nextInt(2), random.nextInt(2) * 0.3, product(pairing ? first : adjoint(first), second));
        // At this width and β = 2 the band's pole all but meets the first of the Fermi function.
        double width = random.nextBoolean() ? 3 : Math.PI / 2;
        return OpenSystem.builder()
                .hamiltonian(sum(dots.number(0), product(dots.number(0), dots.number(1)), joint, adjoint(joint)))
                .bath(bath(random, dots.number(1), true))
                .lead(lead(first, 0.7, width, 2), Pulse.square(0, 1).amplitude(0.4))
                .lead(lead(scale(0.6, 0.8, second), -0.2, 2, 1))
                .fermionicLindblad(scale(0.3, second))
                .build();
    }

    private static Lead lead(ZMatrixRMaj d, double mu, double width, int order) {
        return Lead.builder()
                .coupling(d)
                .band(order == 1 ? Band.lorentzian(1, width).center(1) : Band.lorentzian(1, width))
                .chemicalPotential(mu)
                .beta(2)
                .decomposition(Decomposition.pade(order))
                .build();
    }

    private static Map<List<Integer>, ZMatrixRMaj> byLabel(Ados state, int run) {
        Map<List<Integer>, ZMatrixRMaj> ados = new HashMap<>();
        for (int ado = 0; ado < state.hierarchy().size(); ado++) {
            ados.put(label(state.hierarchy(), ado), state.get(ado, run));
        }
        return ados;
    }

    private static List<Integer> label(Hierarchy hierarchy, int ado) {
        return IntStream.range(0, hierarchy.modes())
                .mapToObj(mode -> hierarchy.occupation(ado, mode))
                .toList();
    }
}
