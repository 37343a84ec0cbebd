/** What the import and the export share. */
@NullMarked
package org.epifront.sbml.internal;

import org.jspecify.annotations.NullMarked;
