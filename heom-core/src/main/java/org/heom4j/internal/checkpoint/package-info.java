/** The bytes of a checkpoint. Not API. */
@NullMarked
package org.heom4j.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
