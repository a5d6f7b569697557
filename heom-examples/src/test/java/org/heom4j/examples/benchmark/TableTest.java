package org.heom4j.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void aRatioFollowsFromThePrintedFigures() {
        assertThat(Table.seconds(0.0010449)).isEqualTo("0.00104 s");
        assertThat(Table.figure(33_649)).isEqualTo("33,600");
        assertThat(Table.ratio(2.08, 0.0010449)).isEqualTo("2,000");
        assertThat(Table.error(3.44e-6)).isEqualTo("3.4e-6");
    }

    @Test
    void aTableReplacesOnlyTheOneAfterItsMarker() {
        Table table = new Table("a", "x");
        table.row(1);
        String wanted = "top\n<!-- benchmark: a -->\n\n| x |\n|---|\n| 1 |\n\ntext\n\n| other |\n";
        assertThat(table.placedIn("top\n<!-- benchmark: a -->\n\ntext\n\n| other |\n"))
                .isEqualTo(wanted);
        assertThat(table.placedIn(wanted.replace("| 1 |", "| 2 |\n| 3 |"))).isEqualTo(wanted);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.placedIn("text"))
                .withMessageContaining("benchmark: a");
    }
}
