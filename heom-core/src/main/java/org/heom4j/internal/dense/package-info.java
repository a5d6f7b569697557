/** Small dense matrix products, with and without the Vector API. Not API. */
@NullMarked
package org.heom4j.internal.dense;

import org.jspecify.annotations.NullMarked;
