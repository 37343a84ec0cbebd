/** The editor, and the checking of its text as it is typed. */
@NullMarked
package org.epifront.ui.editor.internal;

import org.jspecify.annotations.NullMarked;
