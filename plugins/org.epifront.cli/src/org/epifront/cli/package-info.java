/** The command line. */
@NullMarked
package org.epifront.cli;

import org.jspecify.annotations.NullMarked;
