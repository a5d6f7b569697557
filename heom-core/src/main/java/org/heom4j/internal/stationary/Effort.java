package org.heom4j.internal.stationary;

import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.parallel.Team;

/**
 * What one solve may use.
 *
 * @param goal when it ends
 * @param bytes the most memory that a filter may grow into
 * @param floor the size that the filter assumes for a reduced state that is smaller, as when it cancels
 * @param team its threads
 * @param monitor follows it and can stop it
 */
public record Effort(Goal goal, double bytes, double floor, Team team, Monitor monitor) {}
