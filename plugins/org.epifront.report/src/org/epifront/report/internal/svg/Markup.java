package org.epifront.report.internal.svg;

/** Makes users' text safe in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** For content and for quoted attributes. A character that XML forbids becomes U+FFFD. */
  public static String escape(String text) {
    var safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
              }
            });
    return safe.toString();
  }

  private static boolean isAllowed(int c) {
    return c < ' '
        ? c == '\n' || c == '\t' || c == '\r'
        : Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }
}
