package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SteadyBenchmarkTest {
    @Test
    void solveAndPropagationReachTheSameState() {
        Run run = Run.of("benchmark-steady", "--depth", "2", "--qutip-depth", "0");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("120 ADOs").containsPattern("states differ by \\d\\.\\de-(09|1\\d)");
    }
}
