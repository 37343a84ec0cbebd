/** The model editor, as other parts of the IDE see it. */
@NullMarked
package org.epifront.ui.editor;

import org.jspecify.annotations.NullMarked;
