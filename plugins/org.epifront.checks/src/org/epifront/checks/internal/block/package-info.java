/** Hands each experiment block to the checks of its kind. */
@NullMarked
package org.epifront.checks.internal.block;

import org.jspecify.annotations.NullMarked;
