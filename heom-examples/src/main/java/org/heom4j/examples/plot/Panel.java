package org.heom4j.examples.plot;

import org.jfree.chart.JFreeChart;

/** One set of axes in a {@link Figure}. */
public abstract sealed class Panel permits LinePlot, HeatMap {
    abstract JFreeChart chart();
}
