package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.testing.Models.grid;
import static org.heom4j.testing.Models.up;
import static org.heom4j.testing.ReferenceCase.distance;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Output times lie inside steps, of either method, with the filter and without. */
class OutputTimesTest {
    private static final double[] TIMES = grid(16, 64);

    static Stream<Propagator> propagators() {
        OpenSystem driven = Models.qubit()
                .drive(Operators.sigmaX(), Pulse.gaussian(8, 1).carrier(2))
                .build();
        return Stream.of(Models.qubit().build(), driven)
                .map(system -> Propagator.builder(system).threads(1))
                .flatMap(builder -> Stream.of(builder.depth(4), builder.filter(1e-4)))
                .map(Propagator.Builder::build);
    }

    private static ZMatrixRMaj firstTier(HierarchyState state) {
        int[] label = new int[state.labels().get(0).length];
        label[0] = 1;
        return state.ado(label);
    }

    @ParameterizedTest
    @MethodSource("propagators")
    void moreOutputsChangeNeitherTheResultsNorTheWork(Propagator propagator) {
        Trajectory sparse = propagator.evolve(up(), grid(16, 4));
        Trajectory dense = propagator.evolve(up(), grid(16, 1024));
        for (int i = 0; i <= 4; i++) {
            assertThat(dense.state(256 * i).data).isEqualTo(sparse.state(i).data);
        }
        assertThat(dense.rightHandSides()).isEqualTo(sparse.rightHandSides());
    }

    @ParameterizedTest
    @MethodSource("propagators")
    void anObserverGetsTheSameHierarchyWheneverItLooks(Propagator propagator) {
        List<ZMatrixRMaj> atOnce = new ArrayList<>();
        List<HierarchyState> kept = new ArrayList<>();
        propagator.stream(up(), TIMES, state -> atOnce.add(firstTier(state)));
        propagator.stream(up(), TIMES, kept::add);
        Trajectory stored = propagator.evolve(up(), TIMES);
        for (int i = 0; i < TIMES.length; i++) {
            assertThat(kept.get(i).time()).isEqualTo(TIMES[i]);
            assertThat(kept.get(i).density().data).isEqualTo(stored.state(i).data);
            assertThat(firstTier(kept.get(i)).data).isEqualTo(atOnce.get(i).data);
        }
        HierarchyState stepped =
                propagator.evolve(up(), new double[] {0, TIMES[33]}).finalHierarchy();
        assertThat(distance(atOnce.get(33), firstTier(stepped))).isLessThan(1e-4);
    }

    @ParameterizedTest
    @MethodSource("propagators")
    void aRunResumesBitForBitFromInsideAStep(Propagator propagator) throws IOException {
        List<HierarchyState> states = new ArrayList<>();
        propagator.stream(up(), TIMES, states::add);
        for (int i : new int[] {1, 33, 63}) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            states.get(i).writeTo(bytes);
            HierarchyState read = HierarchyState.readFrom(new ByteArrayInputStream(bytes.toByteArray()), bytes.size());
            Trajectory rest = propagator.resume(read, TIMES);
            assertThat(rest.size()).isEqualTo(TIMES.length - 1 - i);
            for (int k = 0; k < rest.size(); k++) {
                assertThat(rest.state(k).data).isEqualTo(states.get(i + 1 + k).density().data);
            }
        }
    }
}
