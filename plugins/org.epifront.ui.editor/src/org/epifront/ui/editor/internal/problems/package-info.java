/** Diagnostics as markers, and the view that lists them. */
@NullMarked
package org.epifront.ui.editor.internal.problems;

import org.jspecify.annotations.NullMarked;
