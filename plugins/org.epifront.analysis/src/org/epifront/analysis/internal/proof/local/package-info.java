/** Searches for proofs of local stability, and for the direction of the bifurcation at r0 = 1. */
@NullMarked
package org.epifront.analysis.internal.proof.local;

import org.jspecify.annotations.NullMarked;
