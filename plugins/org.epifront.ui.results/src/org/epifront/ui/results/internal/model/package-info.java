/** The views that follow the active model. */
@NullMarked
package org.epifront.ui.results.internal.model;

import org.jspecify.annotations.NullMarked;
