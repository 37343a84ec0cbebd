package org.epifront.export.java;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.epifront.codegen.JavaSource;
import org.epifront.model.Model;

/** Distinct Java identifiers for a model's names. A name that is legal as it stands is kept. */
final class JavaNames implements UnaryOperator<String> {
  private static final Pattern ILLEGAL =
      Pattern.compile(
          "abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double"
              + "|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof"
              + "|int|interface|long|native|new|null|package|private|protected|public|return|short"
              + "|static|strictfp|super|switch|synchronized|this|throw|throws|transient|true|try|void"
              + "|volatile|while|yield|_|(KNOTS|VALUES)_\\d+");

  private final Map<String, String> identifiers = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>(JavaSource.RESERVED);

  JavaNames(Model model) {
    List<String> names = new ArrayList<>(model.stateNames());
    model.parameters().forEach(p -> names.add(p.name()));
    model.lets().forEach(let -> names.add(let.name()));
    for (String name : names) {
      if (legal(name).equals(name) && taken.add(name)) {
        identifiers.put(name, name);
      }
    }
    names.forEach(name -> identifiers.computeIfAbsent(name, n -> unique(legal(n))));
  }

  /** The nearest legal identifier. */
  static String legal(String name) {
    String plain = JavaText.ascii(name).replace("]", "").replaceAll("\\W", "_");
    if (plain.isEmpty() || Character.isDigit(plain.charAt(0))) {
      plain = "v" + plain;
    }
    return ILLEGAL.matcher(plain).matches() ? plain + "_" : plain;
  }

  @Override
  public String apply(String name) {
    return Objects.requireNonNull(identifiers.get(name));
  }

  /** The identifier of each name that had to change. */
  Map<String, String> renamed() {
    Map<String, String> renamed = new LinkedHashMap<>(identifiers);
    renamed.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    return renamed;
  }

  private String unique(String wish) {
    String identifier = wish;
    for (int n = 2; !taken.add(identifier); n++) {
      identifier = wish + "_" + n;
    }
    return identifier;
  }
}
