/** Straight-line Java for expressions, and its compilation. */
@NullMarked
package org.epifront.codegen.internal;

import org.jspecify.annotations.NullMarked;
