/** Gradients by the adjoint equation. Not API. */
@NullMarked
package org.heom4j.internal.adjoint;

import org.jspecify.annotations.NullMarked;
