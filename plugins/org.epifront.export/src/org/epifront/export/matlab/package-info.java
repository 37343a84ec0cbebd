/** Export to MATLAB and GNU Octave. */
@NullMarked
package org.epifront.export.matlab;

import org.jspecify.annotations.NullMarked;
