/** Threads that last for one call. Not API. */
@NullMarked
package org.heom4j.internal.parallel;

import org.jspecify.annotations.NullMarked;
