package org.heom4j.examples;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;

/** Runs ensembles on Apache Spark. */
final class SparkEnsembles {
    private SparkEnsembles() {}

    static EnsembleResult run(JavaSparkContext spark, Ensemble ensemble, int tasks) {
        List<Ensemble> parts = ensemble.split(tasks);
        return spark.parallelize(parts, parts.size()).map(Ensemble::run).reduce(EnsembleResult::merge);
    }

    /** Runs in a context of its own, which takes the master and all other settings from spark-submit. */
    static EnsembleResult submit(String name, Ensemble ensemble, int tasks) {
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName(name))) {
            return run(spark, ensemble, tasks);
        }
    }
}
