/** The grammar of the language and its translation to the model. */
@NullMarked
package org.epifront.dsl;

import org.jspecify.annotations.NullMarked;
