/** Wizards for a project and a model. */
@NullMarked
package org.epifront.ui.internal.wizards;

import org.jspecify.annotations.NullMarked;
