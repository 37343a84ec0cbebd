/** Turns the names of a model into identifiers of other languages. */
@NullMarked
package org.epifront.model.internal.name;

import org.jspecify.annotations.NullMarked;
