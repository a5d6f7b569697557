/** Hierarchies of complex rectangular blocks, forward and adjoint, several runs at a time. Not API. */
@NullMarked
package org.heom4j.internal.block;

import org.jspecify.annotations.NullMarked;
