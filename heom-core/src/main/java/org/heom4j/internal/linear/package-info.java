/** Solvers of linear systems, which know nothing of hierarchies. Not API. */
@NullMarked
package org.heom4j.internal.linear;

import org.jspecify.annotations.NullMarked;
