/** Adaptive steps through smooth differential equations, stiff or not. */
@NullMarked
package org.epifront.simulation.internal.step;

import org.jspecify.annotations.NullMarked;
