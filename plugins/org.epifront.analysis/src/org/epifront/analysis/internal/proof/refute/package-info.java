/** Tries theorems against numbers, with none of the algebra that proved them. */
@NullMarked
package org.epifront.analysis.internal.proof.refute;

import org.jspecify.annotations.NullMarked;
