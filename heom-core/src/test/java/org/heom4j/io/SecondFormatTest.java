package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.testing.LeadCase;
import org.junit.jupiter.api.Test;

/** The fixture is what an observer got at the third output time of the case "double-dot-interacting". */
class SecondFormatTest {
    private static byte[] fixture() throws IOException {
        try (InputStream in = SecondFormatTest.class.getResourceAsStream("/checkpoints/version-2.heom")) {
            return in.readAllBytes();
        }
    }

    private static HierarchyState read(byte[] bytes) throws IOException {
        return HierarchyState.readFrom(new ByteArrayInputStream(bytes), bytes.length);
    }

    @Test
    void aVersionTwoFileOpensAndFinishesItsRun() throws IOException {
        LeadCase reference = LeadCase.named("double-dot-interacting");
        double[] times = reference.times();
        HierarchyState state = read(fixture());
        assertThat(state.time()).isEqualTo(times[2]);
        Propagator propagator = Propagator.builder(reference.system())
                .leadDepth(reference.json().get("leadDepth").asInt())
                .build();
        HierarchyState last = propagator.resume(state, times).finalHierarchy();
        var records = reference.json().at("/results/transient");
        assertThat(reference.error(records.get(2), propagator.leadCurrents(state)))
                .isLessThan(reference.tolerance());
        assertThat(reference.error(records.get(times.length - 1), last.density()))
                .isLessThan(reference.tolerance());
    }

    @Test
    void cutsAndDamageAreRefused() throws IOException {
        byte[] good = fixture();
        for (int at = 0; at < good.length; at += at < 600 ? 1 : good.length / 200) {
            byte[] cut = Arrays.copyOf(good, at);
            assertThatThrownBy(() -> read(cut)).isInstanceOf(IOException.class).hasMessageContaining("cut short");
            byte[] damaged = good.clone();
            damaged[at] ^= (byte) (1 << (at % 8));
            assertThatThrownBy(() -> read(damaged))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("damaged");
        }
    }
}
