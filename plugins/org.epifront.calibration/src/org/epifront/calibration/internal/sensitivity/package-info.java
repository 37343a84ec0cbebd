/** Designs and indices of global sensitivity. */
@NullMarked
package org.epifront.calibration.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
