/** Operators as EJML complex matrices, and units. */
@NullMarked
package org.heom4j.operator;

import org.jspecify.annotations.NullMarked;
