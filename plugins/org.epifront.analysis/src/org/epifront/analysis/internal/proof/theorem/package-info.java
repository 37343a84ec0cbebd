/** A theorem and its proof as they are shown. */
@NullMarked
package org.epifront.analysis.internal.proof.theorem;

import org.jspecify.annotations.NullMarked;
