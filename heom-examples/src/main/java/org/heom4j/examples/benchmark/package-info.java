/** Benchmarks. */
@NullMarked
package org.heom4j.examples.benchmark;

import org.jspecify.annotations.NullMarked;
