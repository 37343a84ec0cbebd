/** Positions in a model's text, and what is reported about them. */
@NullMarked
package org.epifront.model.source;

import org.jspecify.annotations.NullMarked;
