package org.heom4j.examples.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** Times each {@link Errand} with this library and with an earlier one, turn by turn, each in a JVM of its own. */
final class BesideRelease {
    /** Some jobs take several seconds to reach their speed, and a busy machine is slow for seconds at a time. */
    private static final int TURNS = 12;

    private static final double SECONDS_A_TURN = 0.5;

    private BesideRelease() {}

    static Table table(Path jar) throws IOException {
        Table table = new Table("released", "Job", "Released", "Now", "Ratio", "Difference of the results");
        String earlierFirst = jar + File.pathSeparator + ChildJvm.OWN_CLASS_PATH;
        try (ChildJvm earlier = new ChildJvm(ChildJvm.VECTOR, earlierFirst, Errand.class);
                ChildJvm own = new ChildJvm(ChildJvm.VECTOR, ChildJvm.OWN_CLASS_PATH, Errand.class)) {
            for (Errand errand : Errand.values()) {
                String request = errand.name() + " " + SECONDS_A_TURN;
                double before = Double.POSITIVE_INFINITY;
                double now = Double.POSITIVE_INFINITY;
                double difference = 0;
                for (int turn = 0; turn < TURNS; turn++) {
                    double[] theirs = earlier.ask(request);
                    double[] ours = own.ask(request);
                    before = Math.min(before, theirs[0]);
                    now = Math.min(now, ours[0]);
                    difference = Math.abs(ours[1] - theirs[1]);
                }
                table.row(
                        errand.title(),
                        Table.seconds(before),
                        Table.seconds(now),
                        Table.ratio(before, now),
                        Table.error(difference));
            }
        }
        return table;
    }
}
