/** The right-hand side of the HEOM for square ADOs, and its propagation. Not API. */
@NullMarked
package org.heom4j.internal.generator;

import org.jspecify.annotations.NullMarked;
