/** The numerics of baths. Not API. */
@NullMarked
package org.heom4j.bath.internal;

import org.jspecify.annotations.NullMarked;
