/** Equilibria, stability, R0, wave speeds and continuation. */
@NullMarked
package org.epifront.analysis;

import org.jspecify.annotations.NullMarked;
