/** The numerical schemes that advance the fields. */
@NullMarked
package org.epifront.simulation.wave.internal.scheme;

import org.jspecify.annotations.NullMarked;
