/** How numbers, tables and JSON are put before the user. */
@NullMarked
package org.epifront.workflow.internal.show;

import org.jspecify.annotations.NullMarked;
