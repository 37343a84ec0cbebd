/** Reads a model's flows and equations as transfers, gains, losses and new infections. */
@NullMarked
package org.epifront.model.internal.reading;

import org.jspecify.annotations.NullMarked;
