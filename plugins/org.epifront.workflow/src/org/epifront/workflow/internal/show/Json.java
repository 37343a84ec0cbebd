package org.epifront.workflow.internal.show;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Outcome;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.internal.plain.PlainValues;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object as a map that keeps the order of its keys. */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  /** What is absent becomes null, an expression or an enum its text, and a record an object. */
  public Json put(String key, @Nullable Object value) {
    members.put(key, plain(value));
    return this;
  }

  /** Adds those keys that it lacks, since a plug-in cannot replace those that programs rely on. */
  public Json putNew(Map<String, @Nullable Object> more) {
    more.keySet().stream()
        .filter(key -> !members.containsKey(key))
        .forEach(key -> put(key, more.get(key)));
    return this;
  }

  /** Why there is no value, or what was assumed for it. */
  public Json explain(Outcome<?> outcome) {
    if (!outcome.isDefined()) {
      put("reason", outcome.reason());
    }
    return outcome.caveats().isEmpty() ? this : put("caveats", outcome.caveats());
  }

  public Map<String, @Nullable Object> map() {
    return members;
  }

  /** An object with one member for each item. */
  public static <T> Json keyed(
      List<T> items, Function<T, String> key, Function<T, @Nullable Object> value) {
    var json = new Json();
    items.forEach(item -> json.put(key.apply(item), value.apply(item)));
    return json;
  }

  /** An object of a record's components, to which more may be added. */
  public static Json of(Record record) {
    var json = new Json();
    json.members.putAll(PlainValues.members(record));
    return json;
  }

  /** Each as {@code [re, im]}. */
  public static List<List<Double>> pairs(List<Eigenvalue> eigenvalues) {
    return eigenvalues.stream().map(value -> List.of(value.re(), value.im())).toList();
  }

  /** A diagnostic that has no place in the text is put at its start. */
  public static Json of(Diagnostic diagnostic, SourceText source) {
    Span span = diagnostic.span();
    return new Json()
        .put("severity", diagnostic.severity().label())
        .put("code", diagnostic.code())
        .put("line", source.line(span.offset()))
        .put("column", source.column(span.offset()))
        .put("endLine", source.line(span.end()))
        .put("endColumn", source.column(span.end()))
        .put("message", diagnostic.message())
        .put("fixes", diagnostic.fixes().stream().map(QuickFix::label).toList());
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return PlainValues.of(value, Json::plainOther);
  }

  /** What a plug-in gives beyond plain values is left as it is. */
  private static @Nullable Object plainOther(Object value) {
    if (value instanceof Json json) {
      return json.members;
    } else if (value instanceof Outcome<?> outcome) {
      return plain(outcome.value());
    } else if (value instanceof Expr expression) {
      return ExprPrinter.print(expression);
    }
    return value instanceof Record record ? PlainValues.members(record) : value;
  }
}
