/** Tables in; CSV, NumPy arrays and checkpoints out. */
@NullMarked
package org.heom4j.io;

import org.jspecify.annotations.NullMarked;
