/** Which auxiliary density operators exist, and how they are linked. Not API. */
@NullMarked
package org.heom4j.internal.hierarchy;

import org.jspecify.annotations.NullMarked;
