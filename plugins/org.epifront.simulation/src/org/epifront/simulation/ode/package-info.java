/** Runs of a model's ordinary differential equations. */
@NullMarked
package org.epifront.simulation.ode;

import org.jspecify.annotations.NullMarked;
