/** Exciton aggregates and their linear, pump-probe and two-dimensional signals. Start at {@link org.heom4j.spectroscopy.Spectrometer}. */
@NullMarked
package org.heom4j.spectroscopy;

import org.jspecify.annotations.NullMarked;
