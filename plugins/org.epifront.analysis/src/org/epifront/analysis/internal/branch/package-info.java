/** Continuation of equilibria in one parameter. */
@NullMarked
package org.epifront.analysis.internal.branch;

import org.jspecify.annotations.NullMarked;
