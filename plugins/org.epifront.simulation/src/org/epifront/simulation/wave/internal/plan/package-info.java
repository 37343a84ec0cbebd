/** What can be known of a wave before it runs: its start, events, rates and theory. */
@NullMarked
package org.epifront.simulation.wave.internal.plan;

import org.jspecify.annotations.NullMarked;
