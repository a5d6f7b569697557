/** Runnable examples, one class for each subcommand of {@link org.heom4j.examples.Main}. */
@NullMarked
package org.heom4j.examples;

import org.jspecify.annotations.NullMarked;
