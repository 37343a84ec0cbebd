/** A model as the analyses see it: its structure, and that structure at given values. */
@NullMarked
package org.epifront.analysis.internal.system;

import org.jspecify.annotations.NullMarked;
