/**
 * Results as a document, from which the terminal, the HTML report and the IDE each draw their view.
 */
@NullMarked
package org.epifront.report.document;

import org.jspecify.annotations.NullMarked;
