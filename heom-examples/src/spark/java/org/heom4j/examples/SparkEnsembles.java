package org.heom4j.examples;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;

/** Runs ensembles on Apache Spark. No other class of the examples needs Spark in order to load. */
final class SparkEnsembles {
    private SparkEnsembles() {}

    static EnsembleResult run(JavaSparkContext spark, Ensemble ensemble, int tasks) {
        List<Ensemble> parts = ensemble.split(tasks);
        return spark.parallelize(parts, parts.size()).map(Ensemble::run).reduce(EnsembleResult::merge);
    }

    /** Runs in a context of its own, which takes the master and all other settings from spark-submit. */
    static EnsembleResult submit(String name, Ensemble ensemble, int tasks, ProgressListener listener) {
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName(name))) {
            double total = (double) Math.min(tasks, ensemble.size());
            spark.sc().addSparkListener(new SparkListener() {
                private int finished;

                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                    finished += end.taskInfo().successful() ? 1 : 0;
                    listener.progress("ensemble", Math.min(1, finished / total));
                }
            });
            return run(spark, ensemble, tasks);
        }
    }
}
