/** The reduced dynamics as a recurrence with a finite memory, by transfer tensors. Not API. */
@NullMarked
package org.heom4j.internal.transfer;

import org.jspecify.annotations.NullMarked;
