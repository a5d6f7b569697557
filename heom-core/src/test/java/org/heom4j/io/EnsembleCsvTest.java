package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;
import org.junit.jupiter.api.Test;

class EnsembleCsvTest {
    private static String text(Csv table) throws IOException {
        StringWriter out = new StringWriter();
        table.write(out);
        return out.toString();
    }

    @Test
    void curvesHaveARowForEachPointAndPlace() throws IOException {
        EnsembleResult result = Ensemble.builder(4, s -> new double[] {(double) s.index(), 7, s.value("a"), 8})
                .sweep("a", 10, 20)
                .samples(2)
                .build()
                .run();
        assertThat(text(EnsembleCsv.curves(result, "t", new double[] {0.25, 0.75}, "x", "y")))
                .isEqualTo("""
                        "a","t","x","x standard error","y","y standard error","samples"
                        10.0,0.25,0.5,0.5,10.0,0.0,2.0
                        10.0,0.75,7.0,0.0,8.0,0.0,2.0
                        20.0,0.25,2.5,0.5,20.0,0.0,2.0
                        20.0,0.75,7.0,0.0,8.0,0.0,2.0
                        """);
        assertThatThrownBy(() -> EnsembleCsv.numbers(result, "x")).hasMessageContaining("4 values");
    }

    @Test
    void failedPointIsMarkedAndExplained() throws IOException {
        EnsembleResult result = Ensemble.builder(1, s -> new double[] {1 / s.value("a")})
                .sweep("a", 0, 2)
                .build()
                .run();
        assertThat(text(EnsembleCsv.numbers(result, "x"))).endsWith("\n0.0,NaN,NaN,0.0\n2.0,0.5,0.0,1.0\n");
        assertThat(text(EnsembleCsv.failures(result))).contains("0.0,\"sample 0 (a = 0.0)\",", "Infinity");
    }
}
