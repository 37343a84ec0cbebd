/** What fits, sweeps and sensitivity analyses share. */
@NullMarked
package org.epifront.calibration.internal;

import org.jspecify.annotations.NullMarked;
