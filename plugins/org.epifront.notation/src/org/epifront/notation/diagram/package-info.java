/** Lays out the diagram of compartments and flows, for any medium to draw. */
@NullMarked
package org.epifront.notation.diagram;

import org.jspecify.annotations.NullMarked;
