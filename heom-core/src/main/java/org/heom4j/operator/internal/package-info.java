/** Argument checks and dense linear algebra for set-up. Not API. */
@NullMarked
package org.heom4j.operator.internal;

import org.jspecify.annotations.NullMarked;
