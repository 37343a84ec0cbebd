/** A document on the screen. */
@NullMarked
package org.epifront.ui.results.internal.document;

import org.jspecify.annotations.NullMarked;
