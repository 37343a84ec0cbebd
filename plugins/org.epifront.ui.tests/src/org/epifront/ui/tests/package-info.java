/** Tests inside the running workbench. */
@NullMarked
package org.epifront.ui.tests;

import org.jspecify.annotations.NullMarked;
