/** Finds and words the proof that the disease-free state is globally stable. */
@NullMarked
package org.epifront.analysis.internal.proof.diseasefree;

import org.jspecify.annotations.NullMarked;
