/** Vectors and matrices, with or without labels. */
@NullMarked
package org.epifront.data.internal.matrix;

import org.jspecify.annotations.NullMarked;
