/** What an expression depends on. */
@NullMarked
package org.epifront.model.internal.uses;

import org.jspecify.annotations.NullMarked;
