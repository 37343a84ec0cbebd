/** Fits, sweeps and global sensitivity. */
@NullMarked
package org.epifront.calibration;

import org.jspecify.annotations.NullMarked;
