/**
 * Sum-over-poles expansions of the Bose and Fermi functions, and the accuracy criterion for a Drude bath.
 *
 * <p>The methods are those of Hu, Luo, Jiang, Xu and Yan (Padé spectrum decomposition, 2011) and of Ding, Xu, Hu, Xu and
 * Yan (optimized hierarchical equations of motion for Drude dissipation, 2011). Every class is immutable.
 */
@NullMarked
package org.heom4j.psd;

import org.jspecify.annotations.NullMarked;
