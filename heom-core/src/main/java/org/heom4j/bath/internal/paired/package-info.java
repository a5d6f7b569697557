/** Expansions into conjugate pairs of complex modes, for leads and rotating-wave baths. Not part of the API. */
@NullMarked
package org.heom4j.bath.internal.paired;

import org.jspecify.annotations.NullMarked;
