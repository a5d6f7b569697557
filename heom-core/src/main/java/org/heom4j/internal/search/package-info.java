/** The search for convergence: which setting to refine next, and how large an error remains. */
@NullMarked
package org.heom4j.internal.search;

import org.jspecify.annotations.NullMarked;
