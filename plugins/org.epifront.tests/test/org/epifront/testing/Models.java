package org.epifront.testing;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.epifront.dsl.ModelReader;
import org.epifront.dsl.ParseResult;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;

/** Models for tests. A text with an error fails the test. */
public final class Models {
  private Models() {}

  /** The {@code model} line may be left out. */
  public static Model parse(String text) {
    return sound(read(text));
  }

  /** The result with its errors. The {@code model} line may be left out. */
  public static ParseResult read(String text) {
    boolean named = Pattern.compile("(?m)^\\s*model\\s").matcher(text).find();
    return ModelReader.read(new SourceText(null, named ? text : "model Test " + text));
  }

  public static Model read(Path file) {
    return sound(ModelReader.read(file));
  }

  /** A model under {@code examples/}, such as {@code mers}. */
  public static Model example(String name) {
    return read(Repository.example(name.endsWith(".epi") ? name : name + ".epi"));
  }

  /** An expression in the names of a model that was read from text. */
  public static Expr expression(Model model, String text) {
    return ModelReader.read(model.sourceMap().source()).expression(text);
  }

  private static Model sound(ParseResult result) {
    for (Diagnostic diagnostic : result.diagnostics()) {
      if (diagnostic.isError()) {
        int line = result.source().line(diagnostic.span().offset());
        throw new AssertionError(
            "Line " + line + ": " + diagnostic.message() + "\n" + result.source().lineText(line));
      }
    }
    return result.requireModel();
  }
}
