/** Which elements of which ADOs a start can reach. Not API. */
@NullMarked
package org.heom4j.internal.sector;

import org.jspecify.annotations.NullMarked;
