/** The Parameters view. */
@NullMarked
package org.epifront.ui.results.internal.parameters;

import org.jspecify.annotations.NullMarked;
