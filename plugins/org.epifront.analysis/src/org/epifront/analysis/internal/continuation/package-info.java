/** Continuation of equilibria in one parameter. */
@NullMarked
package org.epifront.analysis.internal.continuation;

import org.jspecify.annotations.NullMarked;
