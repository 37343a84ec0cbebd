/** Launch configurations and the jobs that run them. */
@NullMarked
package org.epifront.ui.launch;

import org.jspecify.annotations.NullMarked;
