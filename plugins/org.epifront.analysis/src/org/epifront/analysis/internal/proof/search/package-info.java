/** What all searches for certificates share. Nothing here is trusted. */
@NullMarked
package org.epifront.analysis.internal.proof.search;

import org.jspecify.annotations.NullMarked;
