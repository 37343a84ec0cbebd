/** Text files and workbooks as rows of cells. */
@NullMarked
package org.epifront.data.internal.file;

import org.jspecify.annotations.NullMarked;
