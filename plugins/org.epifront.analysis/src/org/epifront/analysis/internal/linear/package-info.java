/** Sparse matrices, their blocks, linear systems and eigenvalues. */
@NullMarked
package org.epifront.analysis.internal.linear;

import org.jspecify.annotations.NullMarked;
