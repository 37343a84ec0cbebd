package org.epifront.dsl.internal.translate;

import java.util.Optional;

/** Where an expression stands, which decides what it may depend on. */
enum Place {
  /** A rate, or any other place where all is allowed. */
  ANY(Place.STATE | Place.TIME | Place.POSITION, ""),
  INITIAL(Place.STATE | Place.TIME, "An initial value"),
  PARAMETER(Place.TIME | Place.POSITION, "A parameter"),

  DIFFUSION(Place.POSITION, "A diffusion coefficient"),
  PROFILE(Place.POSITION, "A starting or boundary value"),
  OUTPUT(Place.STATE | Place.TIME, "An observed or recorded value"),
  SETTING(0, "This setting");

  static final int STATE = 1;
  static final int TIME = 2;
  static final int POSITION = 4;

  private final int allowed;
  private final String subject;

  Place(int allowed, String subject) {
    this.allowed = allowed;
    this.subject = subject;
  }

  /** Why a value that depends on these things cannot stand here; nothing if it can. */
  Optional<String> objection(int uses) {
    int forbidden = uses & ~allowed;
    if (forbidden == 0) {
      return Optional.empty();
    }
    String what =
        (forbidden & STATE) != 0 ? "the states" : (forbidden & TIME) != 0 ? "time" : "position";
    return Optional.of(subject + " cannot depend on " + what);
  }
}
