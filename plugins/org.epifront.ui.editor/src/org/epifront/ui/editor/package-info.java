/** The model editor. */
@NullMarked
package org.epifront.ui.editor;

import org.jspecify.annotations.NullMarked;
