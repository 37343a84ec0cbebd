/** What shows the structure of the text: colours, folds, occurrences and the outline. */
@NullMarked
package org.epifront.ui.editor.internal.syntax;

import org.jspecify.annotations.NullMarked;
