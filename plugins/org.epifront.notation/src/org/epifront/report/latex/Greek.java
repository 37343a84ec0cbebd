package org.epifront.report.latex;

import java.util.List;
import java.util.Optional;

/** The Greek letters and their commands. */
final class Greek {
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωϕϑϵϱςΓΔΘΛΞΠΣΥΦΨΩ";
  private static final List<String> COMMANDS =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon varphi chi psi omega phi vartheta epsilon varrho varsigma Gamma"
                  + " Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
              .split(" "));

  /** Letters that TeX has no command for, each above the Latin letter that it looks like. */
  private static final String LOOKALIKES = "οΑΒΕΖΗΙΚΜΝΟΡΤΧ";

  private static final String LATIN = "oABEZHIKMNOPTX";

  private Greek() {}

  /** The math-mode LaTeX of a Greek letter. */
  static Optional<String> letter(int codePoint) {
    int index = LETTERS.indexOf(codePoint == 'µ' ? 'μ' : codePoint);
    if (index >= 0) {
      return Optional.of("\\" + COMMANDS.get(index));
    }
    int lookalike = LOOKALIKES.indexOf(codePoint);
    return lookalike < 0
        ? Optional.empty()
        : Optional.of("\\mathrm{" + LATIN.charAt(lookalike) + "}");
  }

  /** The command for a letter that is spelled out, such as {@code beta}. */
  static Optional<String> spelled(String word) {
    return COMMANDS.contains(word) ? Optional.of("\\" + word) : Optional.empty();
  }
}
