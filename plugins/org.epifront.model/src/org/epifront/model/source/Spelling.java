package org.epifront.model.source;

import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Spelling {
  private static final int LONGEST = 200;

  private Spelling() {}

  /**
   * The first of the candidates that are fewest slips away, if that is at most one slip in three
   * characters. A slip is a character added, dropped, changed or swapped; letter case counts less.
   */
  public static Optional<String> closest(String word, Iterable<String> candidates) {
    if (word.length() > LONGEST) {
      return Optional.empty();
    }
    String lower = word.toLowerCase(Locale.ROOT);
    String best = null;
    int fewest = Math.max(1, word.length() / 3) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - word.length()) < fewest && !candidate.equals(word)) {
        int slips = slips(lower, candidate.toLowerCase(Locale.ROOT));
        // Any single letter is one slip from any other, which suggests nothing.
        if (slips < fewest && slips < Math.max(word.length(), candidate.length())) {
          best = candidate;
          fewest = slips;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** {@code " Did you mean X?"}, to end a message with; or nothing. */
  public static String hint(String word, Iterable<String> candidates) {
    return closest(word, candidates).map(meant -> " Did you mean " + meant + "?").orElse("");
  }

  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
