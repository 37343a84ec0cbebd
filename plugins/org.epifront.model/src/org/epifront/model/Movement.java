package org.epifront.model;

/** A term that moves a state through space. Without space, it has no effect. */
public sealed interface Movement extends ModelTerm permits Diffusion {
  String state();

  <R> R accept(Visitor<R> visitor);

  /** For code that must handle every kind of movement: a new kind stops it from compiling. */
  interface Visitor<R> {
    R diffusion(Diffusion term);
  }
}
