/** Starting the IDE: its workspace, window and perspective. */
@NullMarked
package org.epifront.ui.internal.start;

import org.jspecify.annotations.NullMarked;
