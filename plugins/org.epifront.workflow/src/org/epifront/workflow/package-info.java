/** Each user action as one headless operation. */
@NullMarked
package org.epifront.workflow;

import org.jspecify.annotations.NullMarked;
