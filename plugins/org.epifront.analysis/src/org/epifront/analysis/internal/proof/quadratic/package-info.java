/** Finds Lyapunov functions of the endemic state whose derivative is a quadratic form. */
@NullMarked
package org.epifront.analysis.internal.proof.quadratic;

import org.jspecify.annotations.NullMarked;
