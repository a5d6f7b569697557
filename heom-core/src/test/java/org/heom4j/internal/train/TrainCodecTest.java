package org.heom4j.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import org.heom4j.dynamics.Propagator;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class TrainCodecTest {
    /** The counts of steps and the flag for Hermitian coordinates, which can take any value. */
    private static final int FREE = 3;

    @Test
    void readsWhatItWroteAndRefusesAnImpossibleShape() {
        ReferenceCase reference = ReferenceCase.named("complex-two-baths");
        OpenSystem system = reference.system();
        Train train = Train.factorized(
                SystemTerms.equation(
                        system, Propagator.builder(system).explain().expansions()),
                reference.initial());
        int d = train.dimension();
        int[] integers = TrainCodec.integers(train);
        double[] numbers = TrainCodec.numbers(train);
        assertThat(ReferenceCase.distance(TrainCodec.read(d, integers, numbers).density(), reference.initial()))
                .isLessThan(1e-14);

        for (int i = FREE; i < integers.length; i++) {
            for (int wrong : new int[] {-1, 1000, Integer.MAX_VALUE}) {
                int[] damaged = integers.clone();
                damaged[i] = wrong;
                assertThatIllegalArgumentException().isThrownBy(() -> TrainCodec.read(d, damaged, numbers));
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrainCodec.read(d, integers, Arrays.copyOf(numbers, numbers.length - 1)));
    }
}
