/** Numbers and dates as people write them. */
@NullMarked
package org.epifront.data.internal.cell;

import org.jspecify.annotations.NullMarked;
