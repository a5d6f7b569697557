/** Line plots and heat maps, drawn to PNG with no display. */
@NullMarked
package org.heom4j.examples.plot;

import org.jspecify.annotations.NullMarked;
