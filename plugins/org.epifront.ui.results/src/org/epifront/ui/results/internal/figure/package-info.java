/** A figure on the screen, and what the reader does with it. */
@NullMarked
package org.epifront.ui.results.internal.figure;

import org.jspecify.annotations.NullMarked;
