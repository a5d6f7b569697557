package org.heom4j.internal.train;

/**
 * The thresholds of a train, for a start of norm 1.
 *
 * @param rank the least weight of a direction that a bond must keep
 * @param cutoff the most weight that the top tier of a site may have
 * @param step the most error that a step may make
 * @param mostRank the highest rank allowed
 */
public record Accuracy(double rank, double cutoff, double step, int mostRank) {}
