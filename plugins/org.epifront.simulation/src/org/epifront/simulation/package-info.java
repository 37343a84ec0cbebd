/** ODE, wave and stochastic runs. */
@NullMarked
package org.epifront.simulation;

import org.jspecify.annotations.NullMarked;
