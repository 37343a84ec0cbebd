/** How a kind of experiment says what its block looks like, and reads it. */
@NullMarked
package org.epifront.model.block;

import org.jspecify.annotations.NullMarked;
