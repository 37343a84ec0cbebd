/** What the rules know of a model: its names, proofs of sign, and points at which to try rates. */
@NullMarked
package org.epifront.checks.internal.evidence;

import org.jspecify.annotations.NullMarked;
