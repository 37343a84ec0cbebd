/** Reading tables from CSV, TSV and xlsx files. */
@NullMarked
package org.epifront.data;

import org.jspecify.annotations.NullMarked;
