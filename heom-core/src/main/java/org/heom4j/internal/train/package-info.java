/** The hierarchy as a tensor train: its equation compiled to a row of sites, and sweeps that evolve it. Not API. */
@NullMarked
package org.heom4j.internal.train;

import org.jspecify.annotations.NullMarked;
