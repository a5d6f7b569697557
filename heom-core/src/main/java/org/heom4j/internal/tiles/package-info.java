/** The back end that stores ADOs, in tiles, and compiles an equation for them. Not API. */
@NullMarked
package org.heom4j.internal.tiles;

import org.jspecify.annotations.NullMarked;
