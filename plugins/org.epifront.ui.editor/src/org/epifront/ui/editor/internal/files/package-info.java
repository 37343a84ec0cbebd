/** Reading and saving text without loss. */
@NullMarked
package org.epifront.ui.editor.internal.files;

import org.jspecify.annotations.NullMarked;
