/** Finds the disease-free state and the matrices F and V, which give r0 its meaning in proofs. */
@NullMarked
package org.epifront.analysis.internal.proof.threshold;

import org.jspecify.annotations.NullMarked;
