/** What the reservoirs exchange with the system, derived from its equation. Not API. */
@NullMarked
package org.heom4j.internal.observable;

import org.jspecify.annotations.NullMarked;
