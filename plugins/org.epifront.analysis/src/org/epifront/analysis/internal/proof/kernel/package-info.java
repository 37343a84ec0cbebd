/**
 * Checks the steps of a proof in exact arithmetic. It searches for nothing, and shares no algebra
 * with the code that does, so a fault of that code cannot make a false step pass.
 */
@NullMarked
package org.epifront.analysis.internal.proof.kernel;

import org.jspecify.annotations.NullMarked;
