/** Tokens, look-alike characters and keywords. */
@NullMarked
package org.epifront.dsl.internal.lexer;

import org.jspecify.annotations.NullMarked;
