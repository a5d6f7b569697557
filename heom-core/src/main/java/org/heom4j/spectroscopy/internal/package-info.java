/** The operators of an aggregate's manifolds. Not API. */
@NullMarked
package org.heom4j.spectroscopy.internal;

import org.jspecify.annotations.NullMarked;
