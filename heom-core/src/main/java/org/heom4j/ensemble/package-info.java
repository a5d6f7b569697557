/** Parameter sweeps and averages over static disorder, on local threads or on a cluster. */
@NullMarked
package org.heom4j.ensemble;

import org.jspecify.annotations.NullMarked;
