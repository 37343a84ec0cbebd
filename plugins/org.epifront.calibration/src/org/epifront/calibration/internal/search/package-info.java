/** Global and local minimisation of a loss within bounds. */
@NullMarked
package org.epifront.calibration.internal.search;

import org.jspecify.annotations.NullMarked;
