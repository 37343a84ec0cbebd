/** The editor services over the Language Server Protocol. */
@NullMarked
package org.epifront.dsl.ide.internal.lsp;

import org.jspecify.annotations.NullMarked;
