/** Finding equilibria and judging their stability. */
@NullMarked
package org.epifront.analysis.internal.equilibrium;

import org.jspecify.annotations.NullMarked;
