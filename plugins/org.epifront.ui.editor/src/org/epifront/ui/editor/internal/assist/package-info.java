/** Completion, quick fixes and hovers. */
@NullMarked
package org.epifront.ui.editor.internal.assist;

import org.jspecify.annotations.NullMarked;
