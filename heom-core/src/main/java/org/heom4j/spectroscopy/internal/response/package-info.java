/** The pathways of each signal, propagated on one hierarchy. Not API. */
@NullMarked
package org.heom4j.spectroscopy.internal.response;

import org.jspecify.annotations.NullMarked;
