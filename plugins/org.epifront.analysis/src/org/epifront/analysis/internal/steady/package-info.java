/** Finding equilibria and judging their stability. */
@NullMarked
package org.epifront.analysis.internal.steady;

import org.jspecify.annotations.NullMarked;
