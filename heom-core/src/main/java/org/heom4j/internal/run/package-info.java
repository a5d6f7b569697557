/** The one driver: a model in its working basis, and a hierarchy on its way through time. Not API. */
@NullMarked
package org.heom4j.internal.run;

import org.jspecify.annotations.NullMarked;
