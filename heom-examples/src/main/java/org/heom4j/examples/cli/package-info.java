/** What every example needs of the command line: somewhere to write, and a progress bar. */
@NullMarked
package org.heom4j.examples.cli;

import org.jspecify.annotations.NullMarked;
