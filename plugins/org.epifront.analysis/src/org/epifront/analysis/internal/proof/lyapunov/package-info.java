/** The search for a Lyapunov function of the endemic state, and the wording of its proof. */
@NullMarked
package org.epifront.analysis.internal.proof.lyapunov;

import org.jspecify.annotations.NullMarked;
