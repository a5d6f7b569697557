/**
 * The hierarchy's equation as an immutable value, and the terms that each part of a model adds to it. Nothing here knows
 * how ADOs are stored. Not API.
 */
@NullMarked
package org.heom4j.internal.equation;

import org.jspecify.annotations.NullMarked;
