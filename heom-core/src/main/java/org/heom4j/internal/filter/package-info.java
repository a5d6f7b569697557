/** Which ADOs a run keeps. Not API. */
@NullMarked
package org.heom4j.internal.filter;

import org.jspecify.annotations.NullMarked;
