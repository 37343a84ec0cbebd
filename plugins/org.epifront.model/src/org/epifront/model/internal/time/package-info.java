/** Equalities with time, which hold for instants only. */
@NullMarked
package org.epifront.model.internal.time;

import org.jspecify.annotations.NullMarked;
