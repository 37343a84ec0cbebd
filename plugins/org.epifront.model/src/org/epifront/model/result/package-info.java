/** What a run gives: plain numbers, text and facts, from which every output is drawn. */
@NullMarked
package org.epifront.model.result;

import org.jspecify.annotations.NullMarked;
