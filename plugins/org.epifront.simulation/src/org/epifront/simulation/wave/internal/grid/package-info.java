/** The grid in space and time, and what all other parts of a wave need to know of it. */
@NullMarked
package org.epifront.simulation.wave.internal.grid;

import org.jspecify.annotations.NullMarked;
