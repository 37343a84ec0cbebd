/** Launch configurations, and the jobs that run them. */
@NullMarked
package org.epifront.ui.launch.internal.run;

import org.jspecify.annotations.NullMarked;
