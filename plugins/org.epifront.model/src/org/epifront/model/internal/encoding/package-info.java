/** Guessing the code page of a text that is not Unicode. */
@NullMarked
package org.epifront.model.internal.encoding;

import org.jspecify.annotations.NullMarked;
