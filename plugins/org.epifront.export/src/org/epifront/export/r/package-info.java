/** Export to R, with deSolve. */
@NullMarked
package org.epifront.export.r;

import org.jspecify.annotations.NullMarked;
