/** The inner loops, with and without the Vector API. Not API. */
@NullMarked
package org.heom4j.internal.kernel;

import org.jspecify.annotations.NullMarked;
