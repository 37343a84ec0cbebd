/** The installed kinds of experiment. Each built-in one has a package below this. */
@NullMarked
package org.epifront.workflow.internal.kind;

import org.jspecify.annotations.NullMarked;
