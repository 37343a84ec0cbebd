/** One class for each editor service. */
@NullMarked
package org.epifront.dsl.ide.internal;

import org.jspecify.annotations.NullMarked;
