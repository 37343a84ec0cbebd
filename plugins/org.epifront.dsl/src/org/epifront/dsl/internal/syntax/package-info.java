/** Parsing, and syntax errors in plain words. */
@NullMarked
package org.epifront.dsl.internal.syntax;

import org.jspecify.annotations.NullMarked;
