package org.epifront.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.model.io.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and plain values as JSON. */
final class JsonText {
  private JsonText() {}

  /** A number reads back to the same double; one that is not finite is null. */
  static void print(Map<String, ? extends @Nullable Object> object, PrintWriter out) {
    var json = new JsonWriter(out);
    json.setIndent("  ");
    try {
      write(object, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.print('\n');
    out.flush();
  }

  private static void write(@Nullable Object value, JsonWriter json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        write(member.getValue(), json.name(String.valueOf(member.getKey())));
      }
      json.endObject();
    } else if (value instanceof Collection<?> items) {
      write(items, json);
    } else if (value instanceof Long whole) {
      json.value((long) whole);
    } else if (value instanceof Number number) {
      json.jsonValue(text(number));
    } else if (value instanceof Boolean truth) {
      json.value((boolean) truth);
    } else {
      json.value(value == null ? null : value.toString());
    }
  }

  /** A list of numbers stays on one line. */
  private static void write(Collection<?> items, JsonWriter json) throws IOException {
    if (items.stream().allMatch(Double.class::isInstance)) {
      json.jsonValue(
          items.stream()
              .map(item -> text((Double) item))
              .collect(Collectors.joining(", ", "[", "]")));
      return;
    }
    json.beginArray();
    for (Object item : items) {
      write(item, json);
    }
    json.endArray();
  }

  private static String text(Number number) {
    double value = number.doubleValue();
    return Double.isFinite(value) ? Numbers.exact(value) : "null";
  }
}
