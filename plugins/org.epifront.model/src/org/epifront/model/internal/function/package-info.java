/** The table of functions, and interval arithmetic. */
@NullMarked
package org.epifront.model.internal.function;

import org.jspecify.annotations.NullMarked;
