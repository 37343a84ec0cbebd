/** Adaptive steps through smooth differential equations, stiff or not. */
@NullMarked
package org.epifront.numerics.ode;

import org.jspecify.annotations.NullMarked;
