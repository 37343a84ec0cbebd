/** Records as trees of plain values, and back. */
@NullMarked
package org.epifront.model.internal.plain;

import org.jspecify.annotations.NullMarked;
