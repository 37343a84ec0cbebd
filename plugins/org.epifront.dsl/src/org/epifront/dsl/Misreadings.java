package org.epifront.dsl;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;
import org.epifront.dsl.internal.syntax.MessageParts;
import org.epifront.model.internal.encoding.CodePage;
import org.epifront.model.internal.encoding.CodePageGuess;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** Owns up to a guess at a file's code page that may have garbled its names. */
final class Misreadings {
  private Misreadings() {}

  /** The result, given the bytes of which its text was made. */
  static ParseResult review(ParseResult result, byte[] bytes) {
    if (Encoding.detect(bytes).isUnicode()) {
      return result;
    }
    SourceText source = result.source();
    CodePageGuess guess = CodePageGuess.of(bytes);
    List<Token> foreign =
        Tokens.of(source.text(), Keywords.installed(), new FaultLog()).code().stream()
            .filter(token -> source.text(token.span()).chars().anyMatch(c -> c > 127))
            .toList();
    List<QuickFix> fixes =
        guess.rivals().stream().map(page -> reread(source, bytes, page)).toList();
    boolean strange =
        foreign.stream()
            .anyMatch(token -> token.kind() == Token.Kind.INVALID && token.length() == 1);
    if (result.hasErrors() && (strange || hasGreekInUtf8(bytes, guess))) {
      String message =
          "The file is not valid UTF-8 here, and makes no sense as %s either. Save it as UTF-8."
              .formatted(guess.page().label());
      return new ParseResult(
          source,
          new Diagnostic(
              Diagnostic.Severity.ERROR, "syntax", message, firstFault(bytes, guess), fixes));
    }
    if (guess.clear()) {
      return result;
    }
    // A name tells more than a title or a label. What all rivals read alike is not in doubt.
    return foreign.stream()
        .filter(token -> token.isName() || token.kind() == Token.Kind.STRING)
        .sorted(Comparator.comparing(token -> !token.isName()))
        .flatMap(
            token ->
                doubt(source.text(token.span()), guess).stream()
                    .map(
                        message ->
                            new Diagnostic(
                                Diagnostic.Severity.WARNING,
                                "encoding",
                                message,
                                token.span(),
                                fixes)))
        .findFirst()
        .map(result::with)
        .orElse(result);
  }

  private static Optional<String> doubt(String word, CodePageGuess guess) {
    byte[] bytes = word.getBytes(guess.page().charset());
    Optional<String> other =
        guess.rivals().stream()
            .filter(page -> !new String(bytes, page.charset()).equals(word))
            .findFirst()
            .map(
                page ->
                    " As %s it would be %s."
                        .formatted(
                            page.label(), MessageParts.quote(new String(bytes, page.charset()))));
    return other.isEmpty() && !guess.rivals().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The file is not UTF-8, and its code page is in doubt. It was read as %s, which gives %s.%s Save it as UTF-8 from the editor that wrote it."
                .formatted(guess.page().label(), MessageParts.quote(word), other.orElse("")));
  }

  private static QuickFix reread(SourceText source, byte[] bytes, CodePage page) {
    return QuickFix.replace(
        "Read the file as " + page.label(),
        new Span(0, source.text().length()),
        new String(bytes, page.charset()));
  }

  private static boolean hasGreekInUtf8(byte[] bytes, CodePageGuess guess) {
    return !guess.clear()
        && new String(bytes, StandardCharsets.UTF_8)
            .chars()
            .anyMatch(c -> Character.UnicodeBlock.GREEK.equals(Character.UnicodeBlock.of(c)));
  }

  private static Span firstFault(byte[] bytes, CodePageGuess guess) {
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    StandardCharsets.UTF_8.newDecoder().decode(rest, CharBuffer.allocate(bytes.length), true);
    String before = new String(bytes, 0, rest.position() + 1, guess.page().charset());
    return new Span(before.length() - 1, 1);
  }
}
