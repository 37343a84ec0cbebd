/** The losses, and what each assumes of the errors. */
@NullMarked
package org.epifront.calibration.internal.loss;

import org.jspecify.annotations.NullMarked;
