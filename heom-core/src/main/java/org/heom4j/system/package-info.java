/** The open system: its Hamiltonian, baths, drives and Lindblad terms. */
@NullMarked
package org.heom4j.system;

import org.jspecify.annotations.NullMarked;
