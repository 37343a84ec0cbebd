/** Confidence limits, and the checks of their assumptions. */
@NullMarked
package org.epifront.calibration.internal.limits;

import org.jspecify.annotations.NullMarked;
