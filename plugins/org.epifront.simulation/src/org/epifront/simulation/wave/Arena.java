package org.epifront.simulation.wave;

import org.epifront.model.Progress;

/** What the steppers of one run share, whatever events do to its parameters. */
record Arena(
    Grid grid, Fields fields, Walls walls, Workers workers, boolean vector, Progress progress) {}
