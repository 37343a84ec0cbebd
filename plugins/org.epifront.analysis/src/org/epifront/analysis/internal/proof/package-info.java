/**
 * Derives the theorems of a model: a search finds a certificate, and a separate check accepts it.
 */
@NullMarked
package org.epifront.analysis.internal.proof;

import org.jspecify.annotations.NullMarked;
