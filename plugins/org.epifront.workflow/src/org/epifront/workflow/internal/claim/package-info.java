/** Whether what a paper prints is true of its model. */
@NullMarked
package org.epifront.workflow.internal.claim;

import org.jspecify.annotations.NullMarked;
