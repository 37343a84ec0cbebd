/** Eigenvalues: all of a matrix, or the largest of one that is not negative. */
@NullMarked
package org.epifront.analysis.internal.eigen;

import org.jspecify.annotations.NullMarked;
