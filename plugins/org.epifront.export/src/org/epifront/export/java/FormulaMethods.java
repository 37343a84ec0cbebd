package org.epifront.export.java;

import java.util.List;
import java.util.function.IntFunction;
import org.epifront.codegen.JavaSource;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.name.Identifiers;

/** The generated methods of the class {@code Experiments}. */
final class FormulaMethods {
  private final Identifiers names;
  private final JavaSource source;
  private final StringBuilder methods = new StringBuilder();

  FormulaMethods(Model model, Identifiers names) {
    this.names = names;
    source = new JavaSource(model, names::of);
  }

  String identifier(String name) {
    return names.of(name);
  }

  /** Returns a reference to the new method. */
  String add(String name, List<Expr> functions, IntFunction<String> comments) {
    methods.append('\n').append(source.method(name, functions, comments));
    return "Experiments::" + name;
  }

  String text() {
    return methods + source.helpers();
  }
}
