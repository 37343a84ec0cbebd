/**
 * For each kind of theorem, the check of its certificate. A check states the assumptions, asks the
 * kernel for each hypothesis of a known theorem, and gives a result that nothing else can make. It
 * uses no search and no computer algebra.
 */
@NullMarked
package org.epifront.analysis.internal.proof.check;

import org.jspecify.annotations.NullMarked;
