/** Runs in one or two dimensions of space, and the speed of their fronts. */
@NullMarked
package org.epifront.simulation.wave;

import org.jspecify.annotations.NullMarked;
