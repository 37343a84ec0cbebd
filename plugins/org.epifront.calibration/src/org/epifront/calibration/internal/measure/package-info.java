/** The numbers that sweeps and sensitivity analyses record at each point. */
@NullMarked
package org.epifront.calibration.internal.measure;

import org.jspecify.annotations.NullMarked;
