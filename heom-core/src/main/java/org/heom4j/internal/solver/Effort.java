package org.heom4j.internal.solver;

import org.heom4j.internal.parallel.Team;

/**
 * What one solve may use.
 *
 * @param goal when it ends
 * @param bytes the most memory that a filter may grow into
 * @param team its threads
 * @param monitor follows it and can stop it
 */
public record Effort(Goal goal, double bytes, Team team, Monitor monitor) {}
