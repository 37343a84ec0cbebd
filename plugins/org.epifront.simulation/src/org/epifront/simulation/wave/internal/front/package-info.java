/** Follows the front through a run, and measures its speed. */
@NullMarked
package org.epifront.simulation.wave.internal.front;

import org.jspecify.annotations.NullMarked;
