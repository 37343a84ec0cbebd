/** A kind of block, an analysis and an exporter, as a plug-in that is built apart from Epifront. */
@NullMarked
package org.example.herd;

import org.jspecify.annotations.NullMarked;
