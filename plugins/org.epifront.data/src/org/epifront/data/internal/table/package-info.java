/** Finds a table over time among the rows of a file, and reads it. */
@NullMarked
package org.epifront.data.internal.table;

import org.jspecify.annotations.NullMarked;
