/** Finds and words the proofs of positivity and of a bounded invariant region. */
@NullMarked
package org.epifront.analysis.internal.proof.region;

import org.jspecify.annotations.NullMarked;
