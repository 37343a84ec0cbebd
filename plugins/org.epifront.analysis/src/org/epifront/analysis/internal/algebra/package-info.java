/**
 * Exact rational functions, their abbreviations and their layout. Only this package knows Rings.
 */
@NullMarked
package org.epifront.analysis.internal.algebra;

import org.jspecify.annotations.NullMarked;
