/** The views that show results. */
@NullMarked
package org.epifront.ui.results;

import org.jspecify.annotations.NullMarked;
