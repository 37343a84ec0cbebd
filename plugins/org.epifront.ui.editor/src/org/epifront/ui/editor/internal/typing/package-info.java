/** What happens as keys are pressed: brackets, indentation and Greek letters. */
@NullMarked
package org.epifront.ui.editor.internal.typing;

import org.jspecify.annotations.NullMarked;
