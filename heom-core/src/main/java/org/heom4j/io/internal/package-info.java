/** File handling shared by the readers and writers. Not API. */
@NullMarked
package org.heom4j.io.internal;

import org.jspecify.annotations.NullMarked;
