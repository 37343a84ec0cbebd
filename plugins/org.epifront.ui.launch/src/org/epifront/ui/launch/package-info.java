/** Running an experiment from anywhere in the IDE. */
@NullMarked
package org.epifront.ui.launch;

import org.jspecify.annotations.NullMarked;
