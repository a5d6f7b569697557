package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.testing.ReferenceCase.distance;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.io.CheckpointFile;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.LeadCase;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TensorTrainTest {
    private static final ZMatrixRMaj X = Operators.matrix(new double[][] {{0, 1}, {1, 0}});
    private static final ZMatrixRMaj Z = Operators.matrix(new double[][] {{1, 0}, {0, -1}});
    private static final ZMatrixRMaj LOWER = Operators.matrix(new double[][] {{0, 0}, {1, 0}});
    private static final ZMatrixRMaj UP = Operators.matrix(new double[][] {{1, 0}, {0, 0}});
    private static final ZMatrixRMaj H = Operators.matrix(new double[][] {{0.5, 0.4}, {0.4, -0.5}});
    private static final double[] TIMES = {0, 0.5, 1, 2};

    private static Bath bath(ZMatrixRMaj coupling, SpectralDensity density, Decomposition method) {
        return Bath.builder()
                .coupling(coupling)
                .spectralDensity(density)
                .beta(1)
                .decomposition(method)
                .build();
    }

    /** Two baths that do not commute, so that the system has modes on both sides. */
    private static OpenSystem.Builder twoBaths() {
        return OpenSystem.builder()
                .hamiltonian(H)
                .bath(bath(Z, SpectralDensity.brownian(0.05, 0.3, 1.2), Decomposition.pade(0)))
                .bath(bath(X, SpectralDensity.drude(0.03, 1), Decomposition.pade(1)));
    }

    private static Propagator.Builder train(OpenSystem system, double threshold) {
        return Propagator.builder(system).tensorTrain(TensorTrain.of(threshold)).threads(1);
    }

    private static Propagator stored(OpenSystem system) {
        return Propagator.builder(system)
                .depth(7)
                .integrator(Integrator.adaptive(1e-9))
                .threads(1)
                .build();
    }

    /** These files are deep enough to stand for the whole hierarchy at this accuracy. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "spin-boson-n4",
                "driven",
                "late-short-pulse",
                "brownian-lindblad",
                "non-hermitian-start",
                "complex-two-baths",
                "pole-collision",
                "pole-near-miss"
            })
    void reachesTheReference(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        assertThat(reference.error(reference.run(train(reference.system(), 1e-4))))
                .isLessThan(2e-4);
    }

    @Test
    void holdsTheAdosOfTheStoredHierarchy() {
        OpenSystem system = twoBaths()
                .rotatingBath(RotatingBath.builder()
                        .coupling(LOWER)
                        .band(Band.lorentzian(0.05, 0.8).center(1.3))
                        .occupation(0.3)
                        .build())
                .build();
        Trajectory expected = stored(system).evolve(UP, TIMES);
        Trajectory found = train(system, 1e-5).build().evolve(UP, TIMES);
        assertThat(distance(found, expected)).isLessThan(3e-5);
        for (int[] label : expected.finalHierarchy().labels().subList(0, 28)) {
            assertThat(distance(
                            found.finalHierarchy().ado(label),
                            expected.finalHierarchy().ado(label)))
                    .isLessThan(3e-4);
        }
    }

    /** A fit mixes its slow modes into one block, which the train takes apart. */
    @Test
    void readsAdosOfModesThatItHasReplaced() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(H)
                .bath(bath(Z, SpectralDensity.ohmic(0.05, 1), Decomposition.fitModes(4)))
                .build();
        HierarchyState expected = stored(system).evolve(UP, TIMES).finalHierarchy();
        HierarchyState found = train(system, 1e-5).build().evolve(UP, TIMES).finalHierarchy();
        for (int[] label : expected.labels().subList(0, 15)) {
            assertThat(distance(found.ado(label), expected.ado(label))).isLessThan(3e-4);
        }
    }

    /** A critically damped line on a Matsubara pole has three equal rates. They cannot be taken apart, so transfers run between sites. */
    @Test
    void joinsSitesWhoseModesCannotBeSeparated() {
        SpectralDensity critical = SpectralDensity.brownian(0.2, 4 * Math.PI, 2 * Math.PI);
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(H)
                .bath(bath(Z, critical, Decomposition.matsubara(1)))
                .build();
        HierarchyState expected = stored(system).evolve(UP, TIMES).finalHierarchy();
        HierarchyState found = train(system, 1e-5).build().evolve(UP, TIMES).finalHierarchy();
        for (int[] label : expected.labels().subList(0, 10)) {
            assertThat(distance(found.ado(label), expected.ado(label))).isLessThan(1e-4);
        }
    }

    /** Projectors that add up to 1 share their channels, and a coupling to 1 has none. */
    @Test
    void mergesBathsWhoseChannelsDependOnEachOther() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(H)
                .bath(bath(UP, SpectralDensity.brownian(0.1, 0.3, 1.2), Decomposition.pade(0)))
                .bath(bath(Operators.projector(2, 1), SpectralDensity.drude(0.1, 1), Decomposition.pade(0)))
                .bath(bath(Operators.identity(2), SpectralDensity.drude(0.01, 2), Decomposition.pade(0)))
                .build();
        HierarchyState expected = stored(system).evolve(UP, TIMES).finalHierarchy();
        HierarchyState found = train(system, 1e-5).build().evolve(UP, TIMES).finalHierarchy();
        for (int[] label : expected.labels().subList(0, 15)) {
            assertThat(distance(found.ado(label), expected.ado(label))).isLessThan(1e-4);
        }
    }

    /** The ADOs stay below the threshold, and yet they move the populations by much more than it. */
    @Test
    void followsAWeakCouplingForLong() {
        SpectralDensity lines = IntStream.range(0, 6)
                .mapToObj(k -> SpectralDensity.brownian(2e-4, 0.3, 0.5 + 0.25 * k))
                .reduce(SpectralDensity::plus)
                .orElseThrow();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(H)
                .bath(bath(Z, lines, Decomposition.pade(0)))
                .build();
        double[] times = {0, 100, 200};
        Trajectory expected =
                Propagator.builder(system).depth(3).threads(1).build().evolve(UP, times);
        assertThat(distance(train(system, 0.1).build().evolve(UP, times), expected))
                .isLessThan(0.01);
    }

    @Test
    void givesCorrelationsAndHeatFlow() {
        OpenSystem system = twoBaths().build();
        Propagator stored = stored(system);
        Propagator train = train(system, 1e-5).build();
        HierarchyState expected = stored.evolve(UP, TIMES).finalHierarchy();
        HierarchyState found = train.evolve(UP, TIMES).finalHierarchy();
        double[] later = {2, 3};
        assertThat(distance(
                        train.evolve(found.multiplyLeft(LOWER).multiplyRight(H), later),
                        stored.evolve(expected.multiplyLeft(LOWER).multiplyRight(H), later)))
                .isLessThan(5e-5);
        assertThat(train.heatFlow(found).interactionEnergy(1))
                .isCloseTo(stored.heatFlow(expected).interactionEnergy(1), within(5e-5));
    }

    /** Under pure dephasing nothing reads the displacement under a population, until a pulse makes a coherence of it. */
    @Test
    void remembersADisplacementThatOnlyALaterPulseReads() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Z)
                .bath(bath(Z, SpectralDensity.brownian(0.15, 0.05, 1), Decomposition.pade(0)))
                .drive(X, Pulse.square(3, 3.2).amplitude(4))
                .build();
        double[] times = {0, 3, 4, 6};
        Trajectory expected =
                Propagator.builder(system).depth(24).threads(1).build().evolve(UP, times);
        assertThat(distance(train(system, 1e-4).build().evolve(UP, times), expected))
                .isLessThan(3e-4);
    }

    @Test
    void needsNoBathAndNoWeight() {
        OpenSystem closed = OpenSystem.builder().hamiltonian(X).build();
        assertThat(train(closed, 1e-8)
                        .build()
                        .evolve(UP, new double[] {0, 50})
                        .state(1)
                        .getReal(0, 0))
                .isCloseTo(Math.pow(Math.cos(50), 2), within(1e-7));
        assertThat(train(twoBaths().build(), 1e-3)
                        .build()
                        .evolve(new ZMatrixRMaj(2, 2), TIMES)
                        .state(3)
                        .data)
                .containsOnly(0);
    }

    @Test
    void threadsChangeNothingAndPlainLoopsNextToNothing() {
        ReferenceCase fmo = ReferenceCase.named("fmo-77k");
        double[] times = {0, 100};
        Propagator.Builder builder = train(fmo.system(), 2e-3);
        Trajectory alone = builder.build().evolve(fmo.initial(), times);
        assertThat(distance(builder.threads(3).build().evolve(fmo.initial(), times), alone))
                .isZero();
        assertThat(distance(builder.vectorKernels(false).build().evolve(fmo.initial(), times), alone))
                .isLessThan(2e-3);
    }

    @Test
    void aRunCancelledWithinAStepResumesFromItsBytesBitForBit() throws IOException {
        Propagator.Builder builder =
                train(twoBaths().drive(X, Pulse.gaussian(1, 0.5).carrier(2)).build(), 1e-4);
        AtomicInteger asked = new AtomicInteger();
        ProgressListener listener = new ProgressListener() {
            private double reached;

            @Override
            public void progress(String task, double fraction) {
                reached = fraction;
            }

            @Override
            public boolean cancelled() {
                return reached > 0.4 && asked.incrementAndGet() > 4;
            }
        };
        StoppedException stop = catchThrowableOfType(
                StoppedException.class, () -> builder.progress(listener).build().evolve(UP, TIMES));
        assertThat(stop.reason()).isEqualTo(StoppedException.Reason.CANCELLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        stop.partial(HierarchyState.class).orElseThrow().writeTo(bytes);
        HierarchyState read = HierarchyState.readFrom(new ByteArrayInputStream(bytes.toByteArray()), bytes.size());
        assertThat(read.time()).isStrictlyBetween(0.8, 2.0);
        assertThat(distance(builder.build().resume(read, TIMES), builder.build().evolve(UP, TIMES)))
                .isZero();
    }

    @Test
    void aVersionTwoFileOpensAndFinishesItsRun() throws IOException {
        ReferenceCase reference = ReferenceCase.named("driven");
        HierarchyState state = CheckpointFile.load(Path.of("src/test/resources/checkpoints/version-2-train.heom"));
        assertThat(state.rank()).isPresent();
        assertThat(reference.error(train(reference.system(), 1e-4).build().resume(state, reference.times())))
                .isLessThan(2e-4);
    }

    @Test
    void keepsToItsMemoryAndItsRank() {
        OpenSystem system = twoBaths().build();
        StoppedException stop = catchThrowableOfType(
                StoppedException.class,
                () -> train(system, 1e-6).memoryBudget(300_000).build().evolve(UP, TIMES));
        assertThat(stop.reason()).isEqualTo(StoppedException.Reason.MEMORY);
        assertThat(stop).hasMessageContaining("maxRank");
        assertThat(stop.partial(HierarchyState.class).orElseThrow().time()).isStrictlyBetween(0.0, 2.0);
        Propagator capped = Propagator.builder(system)
                .tensorTrain(TensorTrain.of(1e-5).maxRank(6))
                .build();
        assertThat(capped.evolve(UP, TIMES).finalHierarchy().rank()).hasValue(6);
    }

    @Test
    void saysWhatItCannotDo() {
        OpenSystem system = twoBaths().build();
        Propagator train = train(system, 1e-3).build();
        HierarchyState state = train.evolve(UP, TIMES).finalHierarchy();
        HierarchyState storedState = stored(system).evolve(UP, TIMES).finalHierarchy();
        double[] later = {2, 3};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> state.ado(0, 0, 0, 30))
                .withMessageContaining("cutoffThreshold");
        assertThatIllegalStateException().isThrownBy(state::labels).withMessageContaining("ado(");
        assertThatIllegalStateException().isThrownBy(train::steadyState).withMessageContaining("steady state");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> train.evolve(storedState, later))
                .withMessageContaining("stored ADOs");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stored(system).evolve(state, later))
                .withMessageContaining("is a tensor train");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> train(system, 1e-3).depth(3).build())
                .withMessageContaining("leave out depth");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> train(LeadCase.named("anderson").system(), 1e-3).build())
                .withMessageContaining("leads");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TensorTrain.of(Double.NaN))
                .withMessageContaining("threshold is NaN");
    }
}
