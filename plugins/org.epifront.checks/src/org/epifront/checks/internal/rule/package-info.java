/** The rules that hold for every model, one class for each topic. */
@NullMarked
package org.epifront.checks.internal.rule;

import org.jspecify.annotations.NullMarked;
