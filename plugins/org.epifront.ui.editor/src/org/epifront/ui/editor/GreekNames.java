package org.epifront.ui.editor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.dsl.ide.EditorServices;

/** Lets the user type Greek letters in any field. */
public final class GreekNames {
  private static final Pattern NAME = Pattern.compile("\\\\([A-Za-z]+)");

  private GreekNames() {}

  /** Replaces each {@code \beta} and the like by its letter. */
  public static String expand(String text) {
    return NAME.matcher(text)
        .replaceAll(
            m -> Matcher.quoteReplacement(EditorServices.symbol(m.group(1)).orElse(m.group())));
  }
}
