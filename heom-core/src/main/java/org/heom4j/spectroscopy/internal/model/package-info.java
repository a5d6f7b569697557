/** The operators of an aggregate and of the light that meets it. Not API. */
@NullMarked
package org.heom4j.spectroscopy.internal.model;

import org.jspecify.annotations.NullMarked;
