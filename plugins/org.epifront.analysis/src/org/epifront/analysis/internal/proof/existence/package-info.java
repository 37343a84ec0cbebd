/** Finds and words the proofs that an endemic equilibrium exists. */
@NullMarked
package org.epifront.analysis.internal.proof.existence;

import org.jspecify.annotations.NullMarked;
