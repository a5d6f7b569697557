/** An approximate inverse of any equation's generator, exact to second order in the coupling. Not API. */
@NullMarked
package org.heom4j.internal.preconditioner;

import org.jspecify.annotations.NullMarked;
