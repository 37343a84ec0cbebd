/** The export and import wizards. */
@NullMarked
package org.epifront.ui.launch.internal.exchange;

import org.jspecify.annotations.NullMarked;
