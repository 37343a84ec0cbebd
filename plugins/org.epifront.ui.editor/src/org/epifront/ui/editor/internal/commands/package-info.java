/** The editor's own commands. */
@NullMarked
package org.epifront.ui.editor.internal.commands;

import org.jspecify.annotations.NullMarked;
